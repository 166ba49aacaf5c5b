// The search route: the paper's db with nothing shared, for tableaux of a few cells.
// Setting up either other route costs more than this whole computation does.
#pragma once

#include "block.hpp"

namespace brackets {

class Search {
  public:
    static constexpr uint32_t most_cells = 12;

    explicit Search(Run& run) : run_(run) {}

    void straighten(const Problem& problem, Answer& answer) {
        // A tableau is a word here: 4 bits for the column of each cell, the cells sorted by vector.
        dimension_ = problem.dimension, cells_ = 0;
        columns_ = dimension_ <= most_cells ? ones >> 4 * (16 - dimension_) : 0;
        for (auto [vector, count] : problem.content)
            for (uint32_t copy = 0; copy < count; copy++) cell_[cells_++] = {vector, 0, copy};
        index_.clear(), terms_.clear();
        for (size_t i = 0; i < problem.monomials.size(); i++) {
            read_rows(problem.monomials[i]);
            add_special_bracket(*problem.coefficients[i], 1);
        }
        // The least word leads, and SB of a straight tableau is that tableau plus later ones.
        while (!queue_.empty()) {
            std::pop_heap(queue_.begin(), queue_.end(), std::greater<>());
            auto [word, number] = queue_.back();
            queue_.pop_back();
            if (!terms_[number].second) continue;
            Integer coefficient = terms_[number].second;
            write(word, coefficient, answer);
            add_special_bracket(coefficient, -1);
        }
    }

  private:
    struct Cell {
        uint32_t vector, row;
        uint32_t copy;  // how many earlier cells have the same vector
    };

    static constexpr uint64_t ones = 0x1111111111111111;

    Run& run_;
    uint64_t columns_ = 0;
    uint32_t dimension_ = 0, cells_ = 0;
    Cell cell_[most_cells];
    HashIndex index_;
    Vector<std::pair<uint64_t, Integer>> terms_;
    Vector<std::pair<uint64_t, uint32_t>> queue_;
    Vector<uint64_t> key_;
    const Integer* coefficient_ = nullptr;

    void read_rows(const uint32_t* entries) {
        uint32_t placed = 0;
        for (uint32_t i = 0; i < cells_; i++) {
            uint32_t cell = 0;
            while (cell_[cell].vector != entries[i] || placed >> cell & 1) cell++;
            placed |= 1u << cell;
            cell_[cell].row = i / dimension_;
        }
    }

    // Also makes the tableau of `word` the one whose SB is added next.
    void write(uint64_t word, const Integer& coefficient, Answer& answer) {
        uint32_t heights[most_cells] = {}, place = 0;
        key_ = answer.factor;
        for (uint32_t i = 0; i < cells_; i++) {
            uint32_t column = word >> 4 * (cells_ - 1 - i) & 15;
            cell_[i].row = heights[column]++;
            while (answer.layout.content[place].first != cell_[i].vector) place++;
            answer.layout.add(key_.data(), place, column, 1);
        }
        answer.block.append(key_.data(), answer.palette.slot(coefficient));
    }

    void add_special_bracket(const Integer& coefficient, int sign) {
        run_.tick(1000);
        coefficient_ = &coefficient;
        place(cell_, 0, ones, 15, 0, sign);
    }

    // Each word has 4 bits for a column. `free` has a 1 for each cell of the rectangle that is
    // not taken. `room` says how far a column is below the one on its left, and `freed` is room
    // that only the next vector may use.
    void place(const Cell* cell, uint64_t word, uint64_t free, uint64_t room, uint64_t freed,
               int sign) {
        for (;; cell++) {
            if (cell == cell_ + cells_) return add(word, sign);
            if (!cell->copy) room += freed, freed = 0;
            uint32_t shift = 4 * cell->row * dimension_;
            uint64_t own = free >> shift & columns_, roomy = room | room >> 2;
            for (uint64_t open = own & (roomy | roomy >> 1);;) {
                if (!open) return;
                uint64_t unit = open & -open;
                uint32_t column = __builtin_ctzll(open) / 4;
                // Over a whole row, passing free columns has the parity of the permutation.
                int next_sign = __builtin_parityll(own & (unit - 1)) ? -sign : sign;
                uint64_t next_word =
                    cell->copy ? inserted(word, column, cell->copy) : word << 4 | column;
                if (open ^= unit) {
                    place(cell + 1, next_word, free ^ unit << shift, room - unit,
                          freed + (unit << 4), next_sign);
                    continue;
                }
                // The last choice needs no call of its own.
                word = next_word, free ^= unit << shift, room -= unit, freed += unit << 4,
                sign = next_sign;
                break;
            }
        }
    }

    // Copies of a vector are alike, so their columns are kept in ascending order.
    static uint64_t inserted(uint64_t word, uint64_t column, uint32_t copies) {
        unsigned bits = 0;
        while (bits < 4 * copies && (word >> bits & 15) > column) bits += 4;
        return ((word >> bits << 4 | column) << bits) | (word & ((uint64_t(1) << bits) - 1));
    }

    void add(uint64_t word, int sign) {
        uint32_t number =
            index_.number(mix(word), [&](uint32_t other) { return terms_[other].first == word; });
        if (number == terms_.size()) {
            terms_.emplace_back(word, 0);
            queue_.emplace_back(word, number);
            std::push_heap(queue_.begin(), queue_.end(), std::greater<>());
        }
        terms_[number].second.add_product(*coefficient_, sign);
    }
};

}  // namespace brackets
