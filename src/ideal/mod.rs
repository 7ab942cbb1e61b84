//! Ideals of polynomial rings and of their quotients, and the operations on them.

mod bases;
mod decomposition;
mod elimination;
mod maps;
mod saturation;

pub use bases::Ideal;
pub use decomposition::Component;
