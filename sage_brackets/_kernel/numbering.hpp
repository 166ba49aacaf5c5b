// Hash tables that give each distinct key the next free number.
#pragma once

#include "run.hpp"

namespace brackets {

constexpr uint32_t none = ~uint32_t(0);

template <class T>
struct Span {
    T* first = nullptr;
    size_t count = 0;

    T* begin() const { return first; }
    T* end() const { return first + count; }
    size_t size() const { return count; }
    T& operator[](size_t index) const { return first[index]; }
};

inline uint64_t mix(uint64_t word) {
    word *= 0x9E3779B97F4A7C15;
    return (word ^ word >> 32) * 0xD6E8FEB86659FD93;
}

// Finds numbers by hash; the keys are the caller's to store and compare.
class HashIndex {
  public:
    uint32_t size() const { return size_; }

    // Takes time in proportion to `expected`, however large the table has been.
    void clear(size_t expected = 8) {
        size_t capacity = 16;
        while (capacity < 2 * expected) capacity *= 2;
        slots_.assign(capacity, Slot{0, none});
        size_ = 0;
    }

    // The number for which `same` holds. If there is none, size() is returned and taken.
    template <class Same>
    uint32_t number(uint64_t hash, Same same) {
        if (2 * size_t(size_) >= slots_.size()) grow();
        uint32_t tag = uint32_t(hash >> 32);
        for (size_t mask = slots_.size() - 1, i = tag & mask;; i = (i + 1) & mask) {
            Slot& slot = slots_[i];
            if (slot.number == none) slot = {tag, size_++};
            else if (slot.tag != tag || !same(slot.number)) continue;
            return slot.number;
        }
    }

  private:
    struct Slot {
        uint32_t tag, number;
    };
    Vector<Slot> slots_;
    uint32_t size_ = 0;

    void grow() {
        if (size_ >> 31) throw std::bad_alloc();  // numbers have 32 bits
        size_t factor = slots_.size() < 4096 ? 4 : 2;
        Vector<Slot> larger(std::max<size_t>(128, factor * slots_.size()), Slot{0, none});
        size_t mask = larger.size() - 1;
        for (Slot slot : slots_) {
            if (slot.number == none) continue;
            size_t i = slot.tag & mask;
            while (larger[i].number != none) i = (i + 1) & mask;
            larger[i] = slot;
        }
        slots_.swap(larger);
    }
};

// Numbers pairs of numbers.
class PairNumbering {
  public:
    using Pair = std::pair<uint32_t, uint32_t>;

    uint32_t size() const { return index_.size(); }
    Pair operator[](uint32_t number) const { return pairs_[number]; }

    uint32_t number(uint32_t first, uint32_t second) {
        Pair pair{first, second};
        uint32_t found = index_.number(mix(uint64_t(first) << 32 | second),
                                       [&](uint32_t other) { return pairs_[other] == pair; });
        if (found == pairs_.size()) {
            if (!found) pairs_.reserve(64);
            pairs_.push_back(pair);
        }
        return found;
    }

  private:
    HashIndex index_;
    Vector<Pair> pairs_;
};

// Numbers sequences of words. A span that it returns lasts until the next new sequence.
template <class Word>
class Numbering {
  public:
    uint32_t size() const { return index_.size(); }

    Span<const Word> operator[](uint32_t number) const {
        return {words_.data() + starts_[number], starts_[number + 1] - starts_[number]};
    }

    uint32_t number(const Word* words, size_t count) {
        uint64_t hash = count;
        for (size_t i = 0; i < count; i++) hash = (hash << 23 | hash >> 41) * 0x9E3779B97F4A7C15 + words[i];
        uint32_t known = size(), found = index_.number(mix(hash), [&](uint32_t other) {
            Span<const Word> stored = (*this)[other];
            if (stored.size() != count) return false;
            for (size_t i = 0; i < count; i++)
                if (stored[i] != words[i]) return false;
            return true;
        });
        if (found == known) store(words, count);
        return found;
    }

    uint32_t number(const Vector<Word>& words) { return number(words.data(), words.size()); }

  private:
    HashIndex index_;
    Vector<Word> words_;
    Vector<size_t> starts_;

    void store(const Word* words, size_t count) {
        if (starts_.empty()) {
            words_.reserve(128);
            starts_.reserve(64);
            starts_.push_back(0);
        }
        for (size_t i = 0; i < count; i++) words_.push_back(words[i]);
        starts_.push_back(words_.size());
    }
};

}  // namespace brackets
