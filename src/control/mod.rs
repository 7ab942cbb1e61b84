//! What every long computation shares: cancellation, budgets, reports and seeded randomness.

mod budget;
mod instructions;
mod random;
mod report;
mod stop;

pub use budget::{Budget, reserve};
pub(crate) use instructions::vectorized;
pub use instructions::{Family, Instructions};
pub use random::{Random, seed, set_seed};
pub use report::{
    Message, Steps, explain, explaining, first_explanation_of, note, progress, record_steps,
    set_progress_listener, take_messages, unexplained, warn,
};
pub use stop::{Stop, catch, clear, interrupt, poll, refuse};
