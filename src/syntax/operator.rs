//! The operators and their precedence.

/// How tightly an operator holds its operands; greater is tighter.
pub(super) type Level = u8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

macro_rules! operators {
    ($($level:literal $side:ident: $($name:ident $text:literal),+;)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Operator { $($($name,)+)+ }

        impl Operator {
            pub const ALL: &[Operator] = &[$($(Self::$name,)+)+];

            /// The operator as written; application by adjacency is called `SPACE`.
            pub fn text(self) -> &'static str {
                match self { $($(Self::$name => $text,)+)+ }
            }

            pub fn from_text(text: &str) -> Option<Self> {
                match standard_spelling(text) {
                    $($($text => Some(Self::$name),)+)+
                    _ => None,
                }
            }

            fn binding(self) -> (Level, Side) {
                match self { $($(Self::$name)|+ => ($level, Side::$side),)+ }
            }
        }
    };
}

operators! {
     2 Right: Assign "=", Declare ":=", Store "<-", Arrow "->", Option "=>", ShiftRight ">>";
     4 Left:  ShiftLeft "<<";
     6 Right: Or "or";
     8 Right: Xor "xor";
    10 Right: And "and";
    12 Right: Not "not";
    14 Right: Equal "==", Unequal "!=", Same "===", NotSame "=!=", Compare "?",
              Less "<", LessEqual "<=", Greater ">", GreaterEqual ">=";
    16 Left:  Stack "||";
    18 Right: Colon ":";
    20 Left:  Bar "|";
    22 Left:  BitXor "^^";
    24 Left:  BitAnd "&";
    26 Left:  Range "..", RangeBelow "..<";
    28 Left:  Plus "+", Minus "-", DirectSum "++";
    30 Left:  Tensor "**";
    // 32 is BEFORE_BRACKET.
    34 Left:  Times "*", Divide "/", Quotient "//", Remainder "%";
    34 Right: Map "\\", Pipe "\\\\";
    36 Right: Apply "SPACE";
    38 Left:  Compose "@@";
    40 Left:  Components "_*";
    42 Left:  Power "^", TensorPower "^**", Subscript "_", Index "#", HasIndex "#?", Dot ".", HasDot ".?";
    44 Left:  Factorial "!";
}

/// The level of adjacency when `[` follows, which makes `ZZ/7[x]` mean `(ZZ/7)[x]`.
pub(super) const BEFORE_BRACKET: Level = 32;

impl Operator {
    /// How tightly the operator holds what is on its left.
    pub(super) fn level(self) -> Level {
        self.binding().0
    }

    /// Its right operand takes in the operators above this level.
    pub(super) fn right_level(self) -> Level {
        let (level, side) = self.binding();
        level - Level::from(side == Side::Right)
    }

    /// As `right_level`, when it stands first: `#f x` is `#(f x)`.
    pub(super) fn prefix_level(self) -> Level {
        if self == Self::Index { Self::Apply.right_level() } else { self.level() }
    }
}

/// What an operator pasted from typeset text stands for.
fn standard_spelling(text: &str) -> &str {
    match text {
        "−" => "-",
        "·" | "⋅" | "×" | "∗" => "*",
        "ˆ" => "^",
        "≤" => "<=",
        "≥" => ">=",
        "≠" => "!=",
        "→" | "−>" => "->",
        "⇒" => "=>",
        _ => text,
    }
}
