#!/usr/bin/env bash
# The checks that run on a copy, outside the checkout. The Makefile calls them.
set -euo pipefail
unset PYTHONPATH MAKEFLAGS
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The files that git knows or would add, with their uncommitted changes.
mkdir "$scratch/source"
git -C "$checkout" ls-files -z --cached --others --exclude-standard |
    tar -C "$checkout" --null --ignore-failed-read -T - -cf - | tar -C "$scratch/source" -xf -
cd "$scratch"

# Installs a requirement into a new environment, and does the main job there.
main_job() {
    "$1" -m venv environment
    environment/bin/pip install --quiet "$2"
    environment/bin/python -W 'error:sage_brackets has no compiled' source/tests/benchmarks/demo.py
    test "$(environment/bin/sage-brackets '[14][23]')" = '[13][24] - [12][34]'
}

case "$1" in
installs)
    make -C source dist PYTHON="$2" # the sdist, then the wheel from it
    mv source/dist .
    CC=false CXX=false main_job "$2" "$(echo dist/*.whl)[passagemath]"
    echo "== a wheel from the sdist works, with no compiler"

    CC=false CXX=false environment/bin/pip install --quiet --force-reinstall --no-deps \
        --no-cache-dir dist/*.tar.gz
    environment/bin/python -c \
        'from sage_brackets import catalog; assert len(catalog.paper_monomial("v")) == 121' 2>warnings
    test "$(grep -c 'has no compiled kernel' warnings)" = 1
    echo "== with no compiler it works, with one warning"

    rm -r environment
    main_job "$2" "sage-brackets[passagemath] @ git+file://localhost$checkout"
    echo "== a git URL works"
    ;;
upstream)
    conda=$(command -v micromamba || command -v mamba || command -v conda)
    "$conda" create --quiet --yes --prefix "$scratch/sage" --override-channels -c conda-forge \
        sage=10.9 "python=$(cat source/.python-version)"
    sage/bin/sage --version
    make -C source demo test SAGE="$scratch/sage/bin/sage"
    ;;
sanitize)
    flags='-fsanitize=address,undefined -fno-sanitize-recover=all -fno-wrapv -g -D_GLIBCXX_ASSERTIONS'
    CFLAGS=$flags CXXFLAGS=$flags LDFLAGS=$flags "$2" -m pip install --no-deps --target built ./source
    cp built/sage_brackets/_kernel/*.so source/sage_brackets/_kernel/
    grep -q __asan_init source/sage_brackets/_kernel/*.so
    cd source
    # Python never frees everything, so leaks are not looked for. Sage must own the signals.
    options=detect_leaks=0:use_sigaltstack=0:handle_segv=0:handle_sigbus=0:handle_sigfpe=0
    libraries="$(c++ -print-file-name=libasan.so) $(c++ -print-file-name=libstdc++.so)"
    # Dask leaves threads behind, and a fork can hang if one of them is in ASan's allocator.
    for part in "not dask" dask; do
        LD_PRELOAD=$libraries ASAN_OPTIONS=$options PYTHONPATH=$PWD "$2" -m pytest --capture=sys -k "$part" \
            tests/test_{kernel,products,powers,shortcuts,packed,long_runs,many,saving}.py \
            tests/test_{ideals,shorten,cayley,representations,bases,clusters,spinors}.py
    done
    ;;
*)
    echo "usage: $0 installs PYTHON | upstream | sanitize PYTHON" >&2
    exit 2
    ;;
esac
