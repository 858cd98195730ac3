//! Arithmetic on eight vertices or anchors at a time.
//!
//! Each lane is a plain chain of IEEE operations, in an order that the source fixes. So the result is
//! the same whether a processor takes one lane at a time, four or all eight.

/// The vertices of a batch, or the anchors of a band.
pub(in crate::relax) const LANES: usize = 8;

/// One number for each of them.
pub(in crate::relax) type Lanes = [f32; LANES];

#[inline(always)]
pub(in crate::relax) fn by_lane(value: impl Fn(usize) -> f32) -> Lanes {
    let mut lanes = Lanes::default();
    for (lane, own) in lanes.iter_mut().enumerate() {
        *own = value(lane);
    }
    lanes
}

#[inline(always)]
pub(super) fn lanes(values: &[f32]) -> &[Lanes] {
    values.as_chunks().0
}

#[inline(always)]
pub(super) fn lanes_mut(values: &mut [f32]) -> &mut [Lanes] {
    values.as_chunks_mut().0
}

/// Runs a job with the widest vector instructions that the processor has. That holds for the code
/// that is inlined into it.
#[inline(always)]
pub(in crate::relax) fn with_vectors<R>(job: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2<R>(job: impl FnOnce() -> R) -> R {
            job()
        }
        // SAFETY: the function is unsafe only on a processor without AVX2.
        #[allow(unsafe_code)]
        return unsafe { with_avx2(job) };
    }
    job()
}
