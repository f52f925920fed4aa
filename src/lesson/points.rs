//! What a check is worth.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Sub};
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

const HUNDREDTHS: i64 = 100;
/// No sum of marks comes near overflowing.
const MOST: f64 = 1_000_000.0;

/// Counted in hundredths, so that sums are exact. An adjustment of a mark may be negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Points(i64);

impl Points {
    pub const ZERO: Self = Self(0);

    pub const fn whole(points: i32) -> Self {
        Self(points as i64 * HUNDREDTHS)
    }

    /// So many per cent of these points, to the nearest hundredth.
    pub const fn percent(self, percent: u32) -> Self {
        Self((self.0.saturating_mul(percent as i64).saturating_add(50)).div_euclid(100))
    }

    pub fn as_f64(self) -> f64 {
        self.0 as f64 / HUNDREDTHS as f64
    }

    fn from_f64(points: f64) -> Result<Self, String> {
        let hundredths = points * HUNDREDTHS as f64;
        if points.abs() <= MOST && (hundredths - hundredths.round()).abs() < 1e-6 {
            Ok(Self(hundredths.round() as i64))
        } else {
            Err(format!("points are a number up to {MOST}, with at most two decimal places"))
        }
    }
}

impl fmt::Display for Points {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_f64().fmt(out)
    }
}

impl FromStr for Points {
    type Err = String;

    fn from_str(written: &str) -> Result<Self, String> {
        let number = written.trim().parse();
        Self::from_f64(number.map_err(|_| format!("`{written}` is not a number of points"))?)
    }
}

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 % HUNDREDTHS {
            0 => serializer.serialize_i64(self.0 / HUNDREDTHS),
            _ => serializer.serialize_f64(self.as_f64()),
        }
    }
}

impl<'de> Deserialize<'de> for Points {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_f64(f64::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

impl Add for Points {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Points {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Sum for Points {
    fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
        points.fold(Self::ZERO, Add::add)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_add_exactly_and_are_written_briefly() {
        let sum: Points = ["0.1", "0.2", "7"].iter().map(|text| text.parse().unwrap()).sum();
        assert_eq!(format!("{sum} {} {}", sum.percent(75), Points::whole(7)), "7.3 5.48 7");
        assert_eq!((Points::ZERO - sum).to_string(), "-7.3");
        for wrong in ["0.125", "nan", "inf", "1e9", "two"] {
            assert!(wrong.parse::<Points>().is_err(), "{wrong}");
        }
    }
}
