//! The vector instructions that the kernels may use.

use std::sync::OnceLock;

/// A family of vector instructions, from the narrowest to the widest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family {
    Portable,
    /// With fused multiply-add.
    #[cfg(target_arch = "x86_64")]
    Avx2,
    /// The foundation, and the doubleword and quadword instructions.
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// Proof that this processor has a family of instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instructions(Family);

impl Instructions {
    /// Every family that this processor has, the widest last.
    pub fn available() -> Vec<Instructions> {
        #[cfg(target_arch = "x86_64")]
        let vector = {
            use std::is_x86_feature_detected as has;
            let has_avx2 = has!("avx2") && has!("fma");
            let has_avx512 = has_avx2 && has!("avx512f") && has!("avx512dq");
            [has_avx2.then_some(Family::Avx2), has_avx512.then_some(Family::Avx512)]
        };
        #[cfg(not(target_arch = "x86_64"))]
        let vector: [Option<Family>; 0] = [];
        [Family::Portable]
            .into_iter()
            .chain(vector.into_iter().flatten())
            .map(Instructions)
            .collect()
    }

    /// The available family that the variable `ALG_VECTOR` names, else the widest.
    pub fn chosen() -> Instructions {
        static CHOSEN: OnceLock<Instructions> = OnceLock::new();
        *CHOSEN.get_or_init(|| {
            let wanted = std::env::var("ALG_VECTOR").unwrap_or_default();
            let is_wanted = |family: Family| format!("{family:?}").eq_ignore_ascii_case(&wanted);
            let available = Instructions::available().into_iter();
            available
                .max_by_key(|it| (is_wanted(it.0), it.0))
                .unwrap_or(Instructions(Family::Portable))
        })
    }

    pub fn family(self) -> Family {
        self.0
    }
}

/// Defines a function whose body is compiled once for each family of vector instructions.
macro_rules! vectorized {
    ($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)? $body:block) => {
        $(#[$doc])*
        pub(super) fn $name(instructions: $crate::control::Instructions, $($argument: $type),*) $(-> $result)? {
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2")]
            fn avx2($($argument: $type),*) $(-> $result)? $body
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx512f")]
            fn avx512($($argument: $type),*) $(-> $result)? $body
            match instructions.family() {
                $crate::control::Family::Portable => $body,
                // SAFETY: an `Instructions` exists only for a family that the processor has.
                #[cfg(target_arch = "x86_64")]
                $crate::control::Family::Avx2 => unsafe { avx2($($argument),*) },
                // SAFETY: as above.
                #[cfg(target_arch = "x86_64")]
                $crate::control::Family::Avx512 => unsafe { avx512($($argument),*) },
            }
        }
    };
}

pub(crate) use vectorized;
