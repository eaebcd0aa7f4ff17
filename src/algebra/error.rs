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
    #[error("the weights of a cone of this fan add up to more than the limit of 4294967296")]
    WeightOverflow,
    #[error("division by zero")]
    DivisionByZero,
    #[error("this divides by a number that has no inverse in the ring of coefficients, which is no field")]
    NotAUnit,
    #[error("this {0} is too large to hold in memory")]
    TooLarge(&'static str),
    #[error("this needs to know whether a number is exactly zero, and narrowing it cannot show that")]
    Undecided,
    #[error("this needs algebraic numbers, and one here is only known to any precision")]
    NotAlgebraic,
    #[error("this number is beyond 10^1000000, or nearer to zero than its inverse")]
    OutOfRange,
    #[error("the pair ({0}, {1}) is not in the queue when its turn comes")]
    NotQueued(usize, usize),
}
