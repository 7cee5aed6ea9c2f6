// Roots, powers and the transcendental functions, which leave the reals only when they must.
#include <cmath>
#include <complex>
#include <numbers>

#include "runtime/numbers/gmp.h"

namespace refract::tower {
namespace {

constexpr Value zero = Value::fixnum(0);
constexpr Value one = Value::fixnum(1);

std::complex<double> to_complex(Value z) {
  return {to_double(real_part(z)), to_double(imaginary_part(z))};
}

Value from_complex(Heap& heap, std::complex<double> z) {
  return make_rectangular(heap, make_float(heap, z.real()), make_float(heap, z.imag()));
}

bool is_negative(Value real) { return std::is_lt(compare(real, zero)); }

/// Of a positive integer, even one too large for a float.
double logarithm(const mpz_class& n) {
  long exponent = 0;
  const double fraction = mpz_get_d_2exp(&exponent, n.get_mpz_t());
  return std::log(fraction) + static_cast<double>(exponent) * std::numbers::ln2;
}

Value power_by_squaring(Heap& heap, Value base, Value exponent) {
  if (is_exact_rational(base) && base != zero) {
    const mpq_class q = to_mpq(base);
    const double digits = logarithm(abs(q.get_num()) * q.get_den()) / std::log(256.0);
    if (digits > 0) require_digits(heap, digits * to_double(exponent));
  }
  const IntegerView bits(exponent);
  Value result = one;
  for (std::size_t bit = mpz_sizeinbase(bits.get(), 2); bit-- > 0;) {
    result = multiply(heap, result, result);
    if (mpz_tstbit(bits.get(), bit) != 0) result = multiply(heap, result, base);
  }
  return result;
}

template <class Number>
Number evaluate(Function function, Number x) {
  switch (function) {
    case Function::exp: return std::exp(x);
    case Function::log: return std::log(x);
    case Function::sin: return std::sin(x);
    case Function::cos: return std::cos(x);
    case Function::tan: return std::tan(x);
    case Function::asin: return std::asin(x);
    case Function::acos: return std::acos(x);
    case Function::atan: break;
  }
  return std::atan(x);
}

}  // namespace

Value integer_sqrt(Heap& heap, Value natural) {
  return from_mpz(heap, ::sqrt(mpz_class(IntegerView(natural).get())));
}

Value sqrt(Heap& heap, Value z) {
  if (z.is<Complex>()) {
    // Adding zero turns -0.0 into 0.0: R7RS puts the cut's lower edge with its upper.
    const std::complex<double> w = to_complex(z);
    return from_complex(heap, std::sqrt(std::complex(w.real(), w.imag() + 0.0)));
  }
  if (is_negative(z)) return make_rectangular(heap, zero, sqrt(heap, negate(heap, z)));
  if (is_exact(z)) {
    const mpq_class q = to_mpq(z);
    const mpq_class root(::sqrt(q.get_num()), ::sqrt(q.get_den()));
    if (root.get_num() * root.get_num() == q.get_num() &&
        root.get_den() * root.get_den() == q.get_den()) {
      return from_mpq(heap, root);
    }
    if (z.is<Bignum>() && std::isinf(to_double(z))) return make_float(heap, nearest_double(root));
  }
  return make_float(heap, std::sqrt(to_double(z)));
}

Value expt(Heap& heap, Value base, Value exponent) {
  if (is_exact_integer(exponent) && !is_float(base)) {
    const Value power = power_by_squaring(heap, base, magnitude(heap, exponent));
    return is_negative(exponent) ? divide(heap, one, power) : power;
  }
  if (is_real(base) && is_real(exponent) && (!is_negative(base) || is_integer(exponent))) {
    const Value power = make_float(heap, std::pow(to_double(base), to_double(exponent)));
    if (!is_exact(base) || !exponent.is<Ratio>() || !is_integer(power)) return power;
    const Value whole = to_exact(heap, power);
    const Ratio& ratio = exponent.as<Ratio>();
    const bool is_root = ratio.numerator == one && to_double(ratio.denominator) <= 64 &&
                         equal(expt(heap, whole, ratio.denominator), base);
    return is_root ? whole : power;
  }
  return from_complex(heap, std::pow(to_complex(base), to_complex(exponent)));
}

Value magnitude(Heap& heap, Value z) {
  if (is_float(z)) return make_float(heap, std::abs(as_float(z)));
  if (!z.is<Complex>()) return is_negative(z) ? negate(heap, z) : z;
  if (!is_exact(z)) return make_float(heap, std::abs(to_complex(z)));
  const auto square = [&](Value x) { return multiply(heap, x, x); };
  return sqrt(heap, add(heap, square(real_part(z)), square(imaginary_part(z))));
}

Value angle(Heap& heap, Value z) {
  if (is_exact_rational(z) && !is_negative(z)) return zero;
  return make_float(heap, std::arg(to_complex(z)));
}

Value transcendental(Heap& heap, Function function, Value z) {
  if (z == (function == Function::log || function == Function::acos ? one : zero)) {
    return function == Function::exp || function == Function::cos ? one : zero;
  }
  if (is_real(z)) {
    const double x = to_double(z);
    if (function == Function::log && z.is<Bignum>() && x > 0 && std::isinf(x)) {
      return make_float(heap, logarithm(to_mpq(z).get_num()));
    }
    const double y = evaluate(function, x);
    if (!std::isnan(y) || !std::isfinite(x)) return make_float(heap, y);
  }
  return from_complex(heap, evaluate(function, to_complex(z)));
}

}  // namespace refract::tower
