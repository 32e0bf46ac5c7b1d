//! The big integer behind the fallback: num-bigint's, or GMP's with the feature `gmp`.

pub(crate) use backend::*;

#[cfg(not(feature = "gmp"))]
mod backend {
    use num_bigint::BigInt;
    use num_traits::ToPrimitive;

    pub(crate) type Big = BigInt;

    pub(crate) fn from_portable(value: &BigInt) -> Big {
        value.clone()
    }

    pub(crate) fn to_portable(value: &Big) -> BigInt {
        value.clone()
    }

    pub(crate) fn to_word(value: &Big) -> Option<i128> {
        value.to_i128()
    }

    pub(crate) fn bit_count(value: &Big) -> u64 {
        value.bits()
    }

    pub(crate) fn is_negative(value: &Big) -> bool {
        value.sign() == num_bigint::Sign::Minus
    }
}

#[cfg(feature = "gmp")]
mod backend {
    use num_bigint::{BigInt, Sign};
    use rug::integer::Order;

    pub(crate) type Big = rug::Integer;

    pub(crate) fn from_portable(value: &BigInt) -> Big {
        let (sign, digits) = value.to_u32_digits();
        let magnitude = Big::from_digits(&digits, Order::Lsf);
        if sign == Sign::Minus { -magnitude } else { magnitude }
    }

    pub(crate) fn to_portable(value: &Big) -> BigInt {
        let sign = if is_negative(value) { Sign::Minus } else { Sign::Plus };
        BigInt::new(sign, value.to_digits(Order::Lsf))
    }

    pub(crate) fn to_word(value: &Big) -> Option<i128> {
        value.to_i128()
    }

    pub(crate) fn bit_count(value: &Big) -> u64 {
        value.significant_bits().into()
    }

    pub(crate) fn is_negative(value: &Big) -> bool {
        value.is_negative()
    }
}
