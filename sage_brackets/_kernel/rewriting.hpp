// The rewriting route: multiply in one bracket at a time, and mend neighbouring rows.
//
// A monomial is split into a long straight chain and the rows that wait. Each stage brings
// in one waiting row and replaces pairs that are not straight until none is left. Terms that
// wait for the same rows are added up as they go, as in Horner's rule.
#pragma once

#include "block.hpp"
#include "pairs.hpp"

namespace brackets {

class Rewriting {
  public:
    Rewriting(uint32_t dimension, Run& run) : run_(run), budget_(run), pairs_(dimension, budget_) {}

    // Throws OverBudget, with nothing written, if that takes more than `steps`.
    void straighten(const Problem& problem, double steps, Answer& answer) {
        budget_.reset(steps);
        waits_.clear();
        wait_index_.clear();
        inputs_.clear();
        chains_.clear();
        for (size_t i = 0; i < problem.monomials.size(); i++) split(problem, i);
        std::sort(inputs_.begin(), inputs_.end(),
                  [](const Input& a, const Input& b) { return a.waiting > b.waiting; });
        auto input = inputs_.begin();
        stage_.terms.clear();
        for (uint32_t waiting = input->waiting + 1; waiting--;) {
            std::swap(stage_, previous_);
            stage_.clear(4 * previous_.terms.size());
            for (const Term& term : previous_.terms)
                if (term.coefficient) bring_in_row(term);
            for (; input != inputs_.end() && input->waiting == waiting; ++input) {
                scratch_.assign(chains_.begin() + input->start, chains_.begin() + input->end);
                add(input->wait, *input->coefficient, 1);
            }
            while (!stage_.queue.empty()) rewrite_lowest();
        }
        write(answer);
    }

  private:
    struct Factor {
        uint32_t row, power;
        bool operator==(const Factor& other) const { return row == other.row && power == other.power; }
    };

    struct Term {
        size_t start;  // of its factors, which ascend in height
        uint32_t length;
        uint32_t wait;   // the list of rows that it still has to be multiplied by, or none
        uint32_t fault;  // a factor that is not straight with the next, or none
        bool queued;
        Integer coefficient;
    };

    struct Stage {
        Vector<Factor> factors;
        Vector<Term> terms;
        HashIndex index;
        Vector<std::pair<uint64_t, uint32_t>> queue;  // the terms with a fault, by weight

        void clear(size_t expected) {
            factors.clear(), terms.clear(), queue.clear();
            index.clear(expected);
        }

        Span<const Factor> factors_of(const Term& term) const { return {factors.data() + term.start, term.length}; }
    };

    struct Wait {
        uint32_t row, rest;
    };

    struct Input {
        size_t start, end;  // of its chain
        uint32_t wait, waiting;
        const Integer* coefficient;
    };

    Run& run_;
    Budget budget_;
    Pairs pairs_;
    Stage stage_, previous_;
    Vector<Wait> waits_;
    HashIndex wait_index_;
    Vector<Input> inputs_;
    Vector<Factor> chains_, scratch_, rest_;
    Vector<std::pair<uint64_t, uint32_t>> best_chains_;
    Vector<uint32_t> rows_;

    bool before(uint32_t a, uint32_t b) const {
        return std::make_pair(pairs_.height(a), a) < std::make_pair(pairs_.height(b), b);
    }

    void multiply(Vector<Factor>& factors, uint32_t row) const {
        auto place = factors.end();
        while (place != factors.begin() && before(row, place[-1].row)) --place;
        if (place != factors.begin() && place[-1].row == row) place[-1].power++;
        else factors.insert(place, {row, 1});
    }

    void split(const Problem& problem, size_t index) {
        rows_.clear();
        for (size_t i = 0; i < problem.degree; i++)
            rows_.push_back(pairs_.number(problem.monomials[index] + i * problem.dimension));
        std::sort(rows_.begin(), rows_.end(), [&](uint32_t a, uint32_t b) { return before(a, b); });
        scratch_.clear();
        for (uint32_t row : rows_) multiply(scratch_, row);
        run_.tick(200 * scratch_.size());

        Input input{chains_.size(), 0, none, 0, problem.coefficients[index]};
        uint32_t kept = longest_chain();
        for (uint32_t i = uint32_t(scratch_.size()); i--;) {
            if (i == kept) {
                chains_.push_back(scratch_[i]);
                kept = best_chains_[i].second;
                continue;
            }
            for (uint32_t copy = 0; copy < scratch_[i].power; copy++, input.waiting++)
                input.wait = wait_for(scratch_[i].row, input.wait);
        }
        input.end = chains_.size();
        std::reverse(chains_.begin() + input.start, chains_.end());
        inputs_.push_back(input);
    }

    // The last factor of a long chain in scratch_; best_chains_ has lengths and links back.
    uint32_t longest_chain() {
        constexpr uint32_t look_back = 32;  // keeps the search linear in the degree
        best_chains_.clear();
        uint32_t last = none;
        for (uint32_t i = 0; i < scratch_.size(); i++) {
            std::pair<uint64_t, uint32_t> best{0, none};
            auto consider = [&](uint32_t j) {
                if (best_chains_[j].first > best.first && pairs_.is_straight(scratch_[j].row, scratch_[i].row))
                    best = {best_chains_[j].first, j};
            };
            if (last != none) consider(last);
            for (uint32_t j = i - std::min(i, look_back); j < i; j++) consider(j);
            best.first += scratch_[i].power;
            best_chains_.push_back(best);
            if (last == none || best.first > best_chains_[last].first) last = i;
        }
        return last;
    }

    uint32_t wait_for(uint32_t row, uint32_t rest) {
        uint32_t wait = wait_index_.number(mix(uint64_t(row) << 32 | rest), [&](uint32_t other) {
            return waits_[other].row == row && waits_[other].rest == rest;
        });
        if (wait == waits_.size()) waits_.push_back({row, rest});
        return wait;
    }

    void bring_in_row(const Term& term) {
        Span<const Factor> factors = previous_.factors_of(term);
        scratch_.assign(factors.begin(), factors.end());
        multiply(scratch_, waits_[term.wait].row);
        add(waits_[term.wait].rest, term.coefficient, 1);
    }

    // Adds a * b times the monomial in scratch_ to the stage.
    void add(uint32_t wait, const Integer& a, const Integer& b) {
        budget_.spend(scratch_.size() + a.size());
        uint64_t hash = wait;
        for (Factor factor : scratch_) hash += mix(uint64_t(factor.row) << 32 | factor.power);
        uint32_t number = stage_.index.number(hash, [&](uint32_t other) {
            const Term& term = stage_.terms[other];
            Span<const Factor> factors = stage_.factors_of(term);
            return term.wait == wait && std::equal(factors.begin(), factors.end(), scratch_.begin(), scratch_.end());
        });
        if (number == stage_.terms.size()) {
            stage_.terms.push_back({stage_.factors.size(), uint32_t(scratch_.size()), wait, find_fault(), false, 0});
            stage_.factors.insert(stage_.factors.end(), scratch_.begin(), scratch_.end());
            run_.terms++;
        }
        Term& term = stage_.terms[number];
        term.coefficient.add_product(a, b);
        if (term.fault == none || term.queued) return;
        term.queued = true;
        stage_.queue.emplace_back(weight(), number);
        std::push_heap(stage_.queue.begin(), stage_.queue.end(), std::greater<>());
    }

    uint32_t find_fault() const {
        for (uint32_t i = 0; i + 1 < scratch_.size(); i++)
            if (!pairs_.is_straight(scratch_[i].row, scratch_[i + 1].row)) return i;
        return none;
    }

    // Straightening a pair keeps the sum of its heights and moves them apart, so this grows.
    // Taking the lowest weight first therefore rewrites each monomial once.
    uint64_t weight() const {
        uint64_t total = 0;
        for (Factor factor : scratch_) total += pairs_.height(factor.row) * pairs_.height(factor.row) * factor.power;
        return total;
    }

    void rewrite_lowest() {
        std::pop_heap(stage_.queue.begin(), stage_.queue.end(), std::greater<>());
        Term& term = stage_.terms[stage_.queue.back().second];
        stage_.queue.pop_back();
        term.queued = false;
        Integer coefficient = std::exchange(term.coefficient, 0);
        if (!coefficient) return;
        Span<const Factor> factors = stage_.factors_of(term);
        uint32_t fault = term.fault, wait = term.wait;
        rest_.clear();
        for (uint32_t i = 0; i < factors.size(); i++)
            if (uint32_t power = factors[i].power - (i == fault || i == fault + 1))
                rest_.push_back({factors[i].row, power});
        for (const Pairs::Product& product : pairs_.straighten(factors[fault].row, factors[fault + 1].row)) {
            scratch_ = rest_;
            multiply(scratch_, product.upper);
            multiply(scratch_, product.lower);
            add(wait, coefficient, product.coefficient);
        }
    }

    void write(Answer& answer) {
        const Layout& layout = answer.layout;
        answer.block.reserve(std::count_if(stage_.terms.begin(), stage_.terms.end(),
                                           [](const Term& term) { return bool(term.coefficient); }));
        Vector<uint64_t> key;
        for (const Term& term : stage_.terms) {
            if (!term.coefficient) continue;
            run_.tick(20 * term.length);
            key = answer.factor;
            for (Factor factor : stage_.factors_of(term))
                for (uint32_t column = 0; column + 1 < layout.dimension; column++)
                    layout.add(key.data(), place_in(layout.content, pairs_.row(factor.row)[column]), column, factor.power);
            answer.block.append(key.data(), answer.palette.slot(term.coefficient));
        }
        answer.block.sort(run_);
    }
};

}  // namespace brackets
