//! A parsed TOML value, handed to serde so that each error is of our own type and has its place.

use serde::de::value::BorrowedStrDeserializer;
use serde::de::{DeserializeSeed, Deserializer, IntoDeserializer, MapAccess, SeqAccess, Visitor};
use serde_spanned::de::{SpannedDeserializer, is_spanned};
use toml::Spanned;
use toml::de::{DeInteger, DeString, DeValue};
use toml_datetime::de::{DatetimeDeserializer, is_datetime};

use super::error::{Error, Need};

type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Copy)]
pub struct Value<'de>(pub &'de Spanned<DeValue<'de>>);

impl<'de> Value<'de> {
    /// Visits the value if it `fits`, and otherwise says what is needed.
    fn demand<V: Visitor<'de>>(self, fits: bool, need: Need, visitor: V) -> Result<V::Value> {
        if fits { self.deserialize_any(visitor) } else { Err(need.into()) }
    }

    fn whole_number<T: TryFrom<i128>, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let number = number(self.0.get_ref().as_integer().ok_or(Need::WholeNumber)?)?;
        let is_unsigned = T::try_from(-1).is_err();
        let need = if number < 0 && is_unsigned { Need::NotNegative } else { Need::SmallerNumber };
        self.demand(T::try_from(number).is_ok(), need, visitor)
    }

    /// Gives any error that has no place yet the place of this value.
    pub fn read<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        seed.deserialize(self).map_err(|error| error.at(self.0.span()))
    }
}

fn number(integer: &DeInteger) -> Result<i128> {
    i128::from_str_radix(integer.as_str(), integer.radix()).map_err(|_| Need::SmallerNumber.into())
}

macro_rules! whole_numbers {
    ($($method:ident $type:ty),*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            self.whole_number::<$type, V>(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Value<'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.0.get_ref() {
            DeValue::String(text) => visitor.visit_borrowed_str(text),
            DeValue::Integer(integer) => {
                let number = number(integer)?;
                match (i64::try_from(number), u64::try_from(number)) {
                    (Ok(number), _) => visitor.visit_i64(number),
                    (_, Ok(number)) => visitor.visit_u64(number),
                    _ => Err(Need::SmallerNumber.into()),
                }
            }
            DeValue::Float(float) => {
                visitor.visit_f64(float.as_str().parse().map_err(|_| Need::Number)?)
            }
            DeValue::Boolean(truth) => visitor.visit_bool(*truth),
            DeValue::Datetime(moment) => visitor.visit_map(DatetimeDeserializer::new(*moment)),
            DeValue::Array(items) => visitor.visit_seq(Items(items.iter())),
            DeValue::Table(table) => {
                visitor.visit_map(Settings { rest: table.iter(), named: None })
            }
        }
    }

    whole_numbers!(deserialize_u8 u8, deserialize_u16 u16, deserialize_u32 u32, deserialize_u64 u64);
    whole_numbers!(deserialize_i8 i8, deserialize_i16 i16, deserialize_i32 i32, deserialize_i64 i64);

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let fits = matches!(self.0.get_ref(), DeValue::Float(_) | DeValue::Integer(_));
        self.demand(fits, Need::Number, visitor)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.demand(self.0.get_ref().is_bool(), Need::Boolean, visitor)
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.demand(self.0.get_ref().is_str(), Need::Text, visitor)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let need = if self.0.get_ref().is_table() { Need::ListOfTables } else { Need::List };
        self.demand(self.0.get_ref().is_array(), need, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.demand(self.0.get_ref().is_table(), Need::Table, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if is_spanned(name) {
            visitor.visit_map(SpannedDeserializer::new(self, self.0.span()))
        } else if is_datetime(name) {
            self.deserialize_any(visitor)
        } else {
            self.deserialize_map(visitor)
        }
    }

    /// A choice is written as one word in quotes.
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let word = self.0.get_ref().as_str().ok_or(Need::Text)?;
        visitor.visit_enum(BorrowedStrDeserializer::new(word))
    }

    /// TOML has no null: what is not there is not written.
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    serde::forward_to_deserialize_any! {
        f32 char str bytes byte_buf unit unit_struct tuple tuple_struct identifier ignored_any
    }
}

impl<'de> IntoDeserializer<'de, Error> for Value<'de> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

struct Items<'de>(std::slice::Iter<'de, Spanned<DeValue<'de>>>);

impl<'de> SeqAccess<'de> for Items<'de> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.0.next().map(|item| Value(item).read(seed)).transpose()
    }
}

struct Settings<'de> {
    rest: toml::map::Iter<'de, Spanned<DeString<'de>>, Spanned<DeValue<'de>>>,
    /// The setting whose name has been taken, and whose value has not.
    named: Option<(&'de str, Value<'de>)>,
}

impl<'de> MapAccess<'de> for Settings<'de> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some((name, value)) = self.rest.next() else { return Ok(None) };
        self.named = Some((name.get_ref(), Value(value)));
        let key = seed.deserialize(Name(name)).map_err(|error| error.at(name.span()))?;
        Ok(Some(key))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let (name, value) = self.named.take().expect("serde asks for a name before its value");
        value.read(seed).map_err(|error| error.within(name))
    }
}

/// A setting's name, which may be read as a `String`, a `Spanned<String>` or a type around one.
struct Name<'de>(&'de Spanned<DeString<'de>>);

impl<'de> Deserializer<'de> for Name<'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_borrowed_str(self.0.get_ref())
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_map(SpannedDeserializer::new(&**self.0.get_ref(), self.0.span()))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}
