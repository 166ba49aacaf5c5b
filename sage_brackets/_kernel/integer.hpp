// Integers of any size: a machine word that moves to the heap when it would overflow.
// Sage's GMP is not used because its headers are missing from most installs.
#pragma once

#include <cmath>
#include <cstring>
#include <memory>

#include "run.hpp"

namespace brackets {

// The width of the narrowest machine integers in use. Tests lower it to force overflows.
inline int forced_width = 64;

class Integer {
  public:
    using Limbs = Vector<uint64_t>;  // two's complement, least significant first

    Integer(int64_t value = 0) : word_(value) {}
    Integer(const Integer& other) { *this = other; }
    Integer(Integer&&) noexcept = default;
    Integer& operator=(Integer&&) noexcept = default;

    Integer& operator=(const Integer& other) {
        word_ = other.word_;
        limbs_.reset(other.limbs_ ? new Limbs(*other.limbs_) : nullptr);
        return *this;
    }

    static Integer from_limbs(const void* bytes, size_t count) {
        Integer result;
        result.limbs_.reset(new Limbs(count));
        std::memcpy(result.limbs_->data(), bytes, 8 * count);
        result.trim();
        return result;
    }

    explicit operator bool() const { return word_ || limbs_; }
    size_t size() const { return limbs_ ? limbs_->size() : 1; }
    const uint64_t* limbs() const { return limbs_ ? limbs_->data() : (const uint64_t*)&word_; }
    int64_t low_word() const { return int64_t(limbs()[0]); }

    // *this += a * b, where neither factor is *this.
    void add_product(const Integer& a, const Integer& b) {
        int64_t product, sum;
        if (!limbs_ && !a.limbs_ && !b.limbs_ &&
            !__builtin_mul_overflow(a.word_, b.word_, &product) &&
            !__builtin_add_overflow(word_, product, &sum) && fits(sum))
            word_ = sum;
        else if (a.size() < b.size())
            add_long_product(b, a);
        else
            add_long_product(a, b);
    }

  private:
    int64_t word_ = 0;  // zero while there are limbs
    std::unique_ptr<Limbs> limbs_;

    static uint64_t sign_fill(uint64_t limb) { return limb >> 63 ? ~uint64_t(0) : 0; }

    static bool fits(int64_t value) {
        return value >> (forced_width - 1) == value >> 63;
    }

    void add_long_product(const Integer& a, const Integer& b) {
        size_t length = std::max(size(), a.size() + b.size()) + 1;
        if (!limbs_) {
            auto limbs = std::make_unique<Limbs>();
            limbs->reserve(length);
            limbs->push_back(uint64_t(word_));
            limbs_ = std::move(limbs);
            word_ = 0;
        }
        limbs_->resize(length, sign_fill(limbs_->back()));
        for (size_t shift = 0; shift < b.size(); shift++) add_row(a, b.limbs()[shift], shift, 0);
        // Read as unsigned, a negative b is too large by one unit of its next limb.
        if (sign_fill(b.limbs()[b.size() - 1])) add_row(a, 1, b.size(), ~uint64_t(0));
        trim();
    }

    // Adds a * factor, shifted by whole limbs; with `flip` all ones, subtracts a.
    void add_row(const Integer& a, uint64_t factor, size_t shift, uint64_t flip) {
        const uint64_t* source = a.limbs();
        size_t count = a.size();
        uint64_t fill = sign_fill(source[count - 1]), *target = limbs_->data() + shift;
        unsigned __int128 carry = flip & 1;
        for (size_t i = 0, end = limbs_->size() - shift; i < end; i++) {
            carry += (unsigned __int128)((i < count ? source[i] : fill) ^ flip) * factor + target[i];
            target[i] = uint64_t(carry);
            carry >>= 64;
        }
    }

    void trim() {
        Limbs& limbs = *limbs_;
        while (limbs.size() > 1 && limbs.back() == sign_fill(limbs[limbs.size() - 2]))
            limbs.pop_back();
        if (limbs.size() == 1 && fits(int64_t(limbs[0]))) {
            word_ = int64_t(limbs[0]);
            limbs_.reset();
        }
    }
};

}  // namespace brackets
