//! Why a computation gave no answer.

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The context's owner asked for a stop, and knows why.
    #[error("interrupted")]
    Stopped,
    #[error("the time set aside for this run is used up")]
    OverBudget,
    #[error("an exponent passes the limit of 2147483647")]
    ExponentOverflow,
    #[error("division by zero")]
    DivisionByZero,
    #[error("this {0} is too large to hold in memory")]
    TooLarge(&'static str),
    #[error("the pair ({0}, {1}) is not in the queue when its turn comes")]
    NotQueued(usize, usize),
}

impl Error {
    /// For an operation of a field that fails outside any `Context::guard`: leaves it for the nearest [`Self::catching`].
    pub fn raise(self) -> ! {
        std::panic::resume_unwind(Box::new(self))
    }

    pub fn catching<T, E: From<Self>>(work: impl FnOnce() -> std::result::Result<T, E>) -> std::result::Result<T, E> {
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_or_else(|payload| {
            match payload.downcast::<Self>() {
                Ok(error) => Err((*error).into()),
                Err(other) => std::panic::resume_unwind(other),
            }
        })
    }
}
