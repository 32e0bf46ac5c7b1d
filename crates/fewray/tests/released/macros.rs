//! Each macro compiles only while the library has what it is given. `'a` is in scope in all.

/// Types with their traits, and their methods as function pointers. Every type has the auto
/// traits, but for those of unwinding if it is marked `#[not_unwind_safe]`.
macro_rules! types {
    ($($(#[$mark:ident])? $type:ty: [$($traits:tt)+] {
        $(fn $name:ident($($argument:ty),*) -> $result:ty;)*
    })+) => {$(
        implements!($type: Send + Sync + Unpin + std::fmt::Debug + $($traits)+);
        types!(@unwinding $($mark)? for $type);
        const _: () = {
            trait Released {
                fn methods();
            }
            impl<'a> Released for $type {
                fn methods() {
                    $(let _: fn($($argument),*) -> $result = Self::$name;)*
                }
            }
        };
    )+};
    (@unwinding not_unwind_safe for $type:ty) => {};
    (@unwinding for $type:ty) => {
        implements!($type: std::panic::UnwindSafe + std::panic::RefUnwindSafe);
    };
}

macro_rules! implements {
    ($type:ty: $($traits:tt)+) => {
        const _: () = {
            fn bounded<'a, T: $($traits)+ + ?Sized>() {}
            fn check<'a>() {
                bounded::<$type>();
            }
        };
    };
}

/// What no function pointer can say: `impl Trait` in a signature, and `const`.
macro_rules! calls {
    (const: $($path:ident::$name:ident($($argument:ident: $type:ty),*) -> $result:ty;)+) => {$(
        const _: () = {
            const fn call($($argument: $type),*) -> $result {
                $path::$name($($argument),*)
            }
        };
    )+};
    ($($($path:ident)::+($($argument:ident: $type:ty),*) -> $result:ty;)+) => {$(
        const _: () = {
            fn call<'a>($($argument: $type),*) -> $result {
                $($path)::+($($argument),*)
            }
        };
    )+};
}

/// An enum's variants, with the types of their fields.
macro_rules! variants {
    ($enum:ident: $($name:ident $(($type:ty))? $({ $($fields:tt)+ })?),+ $(,)?) => {
        $(variants!(@one $enum $name $(($type))? $({ $($fields)+ })?);)+
    };
    (@one $enum:ident $name:ident) => {
        const _: fn() -> $enum = || $enum::$name;
    };
    (@one $enum:ident $name:ident($type:ty)) => {
        const _: fn($type) -> $enum = $enum::$name;
    };
    (@one $enum:ident $name:ident { $($field:ident: $type:ty),+ }) => {
        const _: fn($enum) = |value| {
            if let $enum::$name { $($field,)+ .. } = value {
                $(let _: $type = $field;)+
            }
        };
    };
}

/// A crate has these types, and they are the ones in scope under the same names.
macro_rules! same_types {
    ($crate_name:ident: $($name:ident),+ $(,)?) => {
        $(const _: fn($crate_name::$name) -> $name = |value| value;)+
    };
}
