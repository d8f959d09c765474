//! What the parser must know of a command to read its arguments.

/// How a command is written.
pub struct Signature {
    pub name: &'static str,
    /// The arguments as help shows them, such as `F, G`.
    pub arguments: &'static str,
    pub takes: Takes,
    pub options: &'static [OptionSpec],
    /// The options that it shares with every command whose result can be exported.
    pub exports: &'static [OptionSpec],
}

impl Signature {
    pub fn option(&self, name: &str) -> Option<&'static OptionSpec> {
        self.all_options().find(|option| option.name == name)
    }

    pub fn all_options(&self) -> impl Iterator<Item = &'static OptionSpec> + use<> {
        self.options.iter().chain(self.exports)
    }

    pub fn usage(&self) -> String {
        format!(":{} {}", self.name, self.arguments).trim_end().to_owned()
    }
}

/// The shape of a command's arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    Formula,
    /// A formula, or lists of rows such as `Σm(1, 3) + d(2)`.
    FormulaOrRows,
    TwoFormulas,
    /// `F ≡ G` or `F = G`, or `F` alone.
    Equation,
    /// One or more.
    Formulas,
    /// `Γ ⊨ F`, or `F` alone.
    Sequent,
    /// `Γ`, or `Γ ⊨ F`.
    FormulasOrSequent,
    /// `Γ ⊢ Δ`, with either side perhaps empty, or `F` alone.
    TwoSides,
    /// A proof, and perhaps `proves` and a sequent.
    Proof,
    /// A formula, and perhaps `with` and literals.
    FormulaWith,
    /// One or more formulas, and perhaps `with` and literals.
    FormulasWith,
    /// A formula, and `with p := G, …`.
    Substitution,
    /// Formulas and bare connectives. A connective is read as applied to `p` and `q`.
    Functions,
    /// `p` or `-p`, which the call holds as if it came after `with`.
    Literal,
    /// At least and at most so many raw words.
    Words(usize, usize),
    /// The rest of the statement, as one word. It ends where a formula or a proof would.
    Text,
    /// `not` perhaps, and another command.
    Command,
}

#[derive(Clone, Copy)]
pub struct OptionSpec {
    pub name: &'static str,
    pub value: OptionValue,
    pub summary: &'static str,
}

/// What follows an option's name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OptionValue {
    /// Nothing: the option is a flag.
    None,
    Path,
    /// Any word. Help shows this placeholder, such as `NAME`.
    Free(&'static str),
    OneOf(&'static [&'static str]),
}

impl OptionSpec {
    pub fn is_flag(&self) -> bool {
        self.value == OptionValue::None
    }

    /// The values allowed, or none if the value is free.
    pub fn choices(&self) -> impl Iterator<Item = &'static str> + use<> {
        let choices = if let OptionValue::OneOf(choices) = self.value { choices } else { &[] };
        choices.iter().copied()
    }

    /// The value as help shows it: `NAME`, `true|false`, or nothing for a flag.
    pub fn placeholder(&self) -> String {
        match self.value {
            OptionValue::None => String::new(),
            OptionValue::Path => "FILE".to_owned(),
            OptionValue::Free(placeholder) => placeholder.to_owned(),
            OptionValue::OneOf(choices) => choices.join("|"),
        }
    }

    pub fn usage(&self) -> String {
        format!("--{} {}", self.name, self.placeholder()).trim_end().to_owned()
    }
}

/// The commands that there are.
pub type Signatures = &'static [&'static Signature];
