# Each target sets up what it needs. To use your own Sage, name it: make test SAGE=sage
PYTHON ?= python$(shell cat .python-version)
# Every Sage can name its Python, though not every one has "sage -python".
SAGE_PYTHON := $(if $(SAGE),$(shell $(SAGE) -c 'import sys; print(sys.executable)'))
ifdef SAGE
ifeq ($(SAGE_PYTHON),)
$(error "$(SAGE)" did not start; set SAGE to the command that starts your Sage)
endif
# Sage calls programs that lie beside its Python.
export PATH := $(PATH):$(dir $(SAGE_PYTHON))
endif
VENV := .venv$(if $(SAGE),-sage-$(firstword $(shell echo '$(SAGE_PYTHON)' | cksum)))
EXTRAS := $(if $(SAGE),test,passagemath,test)
RUN := $(VENV)/bin/python
# Lets the new environment see Sage's packages, so that nothing is installed into Sage.
SHARE_PACKAGES := import sys; [print(p) for p in sys.path if p.endswith("-packages")]

.PHONY: demo test soak lint doc bench experiments dist sanitize test-installs test-upstream

demo: $(VENV)/installed
	$(RUN) tests/benchmarks/demo.py

test: $(VENV)/installed
	$(RUN) -m pytest --numprocesses=logical --dist=loadfile $(TESTS)

MINUTES ?= 10
soak: $(VENV)/installed
	$(RUN) tests/soak.py --minutes $(MINUTES) $(MACHINES)

lint: $(VENV)/installed
	$(RUN) -m pip install --quiet ruff==0.17.9 mypy==2.5.0 clang-format==23.1.8
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m mypy
	$(VENV)/bin/clang-format --dry-run --Werror sage_brackets/_kernel/*/*.hpp tests/benchmarks/*.cpp

doc: $(VENV)/installed-doc
	$(RUN) -m sphinx -W --keep-going doc doc/_build

TIMEOUT ?= 20
bench: $(VENV)/installed
	$(RUN) tests/benchmarks/everyday.py --timeout $(TIMEOUT)
	$(RUN) tests/benchmarks/jobs.py --timeout $(TIMEOUT)
	$(RUN) tests/benchmarks/straightening.py --timeout $(TIMEOUT)
	$(RUN) tests/benchmarks/cores.py
	$(RUN) tests/benchmarks/growth.py doc/growth.png
	$(RUN) tests/benchmarks/paper_algorithms.py
	$(RUN) tests/benchmarks/geometry.py --timeout $(TIMEOUT)
	$(RUN) tests/benchmarks/notation.py
	$(RUN) tests/benchmarks/ideals.py --timeout $(TIMEOUT)
	$(RUN) tests/benchmarks/readable.py
	$(RUN) tests/benchmarks/modules.py --timeout $(TIMEOUT)
	$(RUN) tests/benchmarks/fillings.py --timeout $(TIMEOUT)
	$(RUN) tests/benchmarks/spinors.py --timeout $(TIMEOUT)
	$(RUN) tests/benchmarks/clusters.py --timeout $(TIMEOUT)
	$(RUN) tests/benchmarks/matroids.py --timeout $(TIMEOUT)

experiments: $(VENV)/installed
	$(RUN) -m sage_brackets.paper.experiments --output doc/results

dist:
	rm -rf dist
	$(PYTHON) -m venv .venv-dist
	.venv-dist/bin/pip install --quiet build twine
	.venv-dist/bin/python -m build
	.venv-dist/bin/python -m zipfile --list dist/*.whl | grep 'native.*[.]so'
ifeq ($(shell uname),Linux)
	.venv-dist/bin/pip install --quiet auditwheel patchelf
	PATH="$$PWD/.venv-dist/bin:$$PATH" auditwheel repair --wheel-dir dist dist/*.whl
	rm dist/*-linux_*.whl
	.venv-dist/bin/auditwheel show dist/*.whl
endif
	.venv-dist/bin/pip install --quiet --force-reinstall --no-deps dist/*.whl
	.venv-dist/bin/python tests/check_wheel.py
	.venv-dist/bin/twine check --strict dist/*

sanitize: $(VENV)/installed
	tests/outside.sh sanitize $(abspath $(RUN))

test-installs:
	tests/outside.sh installs $(PYTHON)

test-upstream:
	tests/outside.sh upstream

$(VENV)/created:
ifdef SAGE
	'$(SAGE_PYTHON)' -m venv $(VENV)
	'$(SAGE_PYTHON)' -c '$(SHARE_PACKAGES)' \
		> "$$($(RUN) -c 'import site; print(site.getsitepackages()[0])')/sage.pth"
else
	$(PYTHON) -m venv $(VENV)
endif
	touch $@

$(VENV)/installed: $(VENV)/created pyproject.toml $(wildcard sage_brackets/_kernel/*/*.hpp sage_brackets/_kernel/*/*.pxi sage_brackets/_kernel/*.pyx)
	rm -f sage_brackets/_kernel/*$$($(RUN) -c 'import sysconfig as s; print(s.get_config_var("EXT_SUFFIX"))')
	$(RUN) -m pip install --editable '.[$(EXTRAS)]'
	touch $@

$(VENV)/installed-doc: $(VENV)/installed
	$(RUN) -m pip install --editable '.[doc]'
	touch $@
