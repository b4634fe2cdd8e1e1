//! What the codes of this crate and of `abelian-affine` share. It is no part of the API.

/// The methods of `LinearCode` that a transitive `GroupCode` answers from its own.
#[doc(hidden)]
#[macro_export]
macro_rules! group_code_methods {
    () => {
        fn q(&self) -> u64 {
            self.information_set().embedding().source().q()
        }

        fn length(&self) -> u128 {
            self.dimension() + self.information_set().check_positions().len().widen()
        }

        fn dimension(&self) -> u128 {
            self.information_set().positions().len().widen()
        }

        fn alphabet(&self) -> $crate::Result<$crate::Gf> {
            self.information_set().embedding().source().field()
        }

        fn title(&self) -> String {
            self.to_string()
        }

        fn information_positions(&self) -> $crate::Result<Vec<usize>> {
            self.information_set().positions().to_indices()
        }

        fn systematic_encoder(&self) -> $crate::Result<Box<dyn $crate::Encoder>> {
            self.encoder()
        }

        fn known_dual(&self) -> $crate::Result<Option<$crate::Code>> {
            Ok(Some($crate::Code::new(self.dual()?)))
        }

        fn find(&self, kind: std::any::TypeId) -> Option<&dyn std::any::Any> {
            (kind == std::any::TypeId::of::<Self>()).then_some(self)
        }

        fn is_transitive(&self) -> bool {
            true
        }
    };
}
