//! A graph as Graphviz would hold it, with the attributes that bear on an automaton.

use std::num::NonZeroU32;

use fa_syntax::Span;

use super::lex::Token;

#[derive(Clone, Copy)]
pub(super) enum Attribute {
    Label,
    OuterLabel,
    HeadLabel,
    TailLabel,
    Font,
    /// The font of the labels at the head and the tail.
    EndFont,
    Shape,
    Style,
    Peripheries,
    Direction,
    ArrowHead,
    ArrowTail,
    Key,
    Alphabet,
}

impl Attribute {
    pub(super) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "label" => Self::Label,
            "xlabel" => Self::OuterLabel,
            "headlabel" => Self::HeadLabel,
            "taillabel" => Self::TailLabel,
            "fontname" => Self::Font,
            "labelfontname" => Self::EndFont,
            "shape" => Self::Shape,
            "style" => Self::Style,
            "peripheries" => Self::Peripheries,
            "dir" => Self::Direction,
            "arrowhead" => Self::ArrowHead,
            "arrowtail" => Self::ArrowTail,
            "key" => Self::Key,
            "alphabet" => Self::Alphabet,
            _ => return None,
        })
    }
}

/// For each attribute, which of the graph's values it has, counting from 1.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Attributes([Option<NonZeroU32>; Attribute::Alphabet as usize + 1]);

impl Attributes {
    /// These attributes, with those that are not set taken from `defaults`.
    pub(super) fn over(self, defaults: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index].or(defaults.0[index])))
    }
}

pub(super) struct Node<'a> {
    pub(super) id: Token<'a>,
    pub(super) attributes: Attributes,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) tail: usize,
    pub(super) head: usize,
    pub(super) attributes: Attributes,
    pub(super) at: Span,
}

#[derive(Default)]
pub(super) struct Graph<'a> {
    pub(super) at: Span,
    pub(super) name: Option<Token<'a>>,
    pub(super) attributes: Attributes,
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) edges: Vec<Edge>,
    values: Vec<Token<'a>>,
}

impl<'a> Graph<'a> {
    pub(super) fn set(&mut self, attributes: &mut Attributes, attribute: Attribute, value: Token<'a>) {
        self.values.push(value);
        attributes.0[attribute as usize] = NonZeroU32::new(self.values.len() as u32);
    }

    pub(super) fn value(&self, attributes: Attributes, attribute: Attribute) -> Option<&Token<'a>> {
        attributes.0[attribute as usize].map(|number| &self.values[number.get() as usize - 1])
    }

    /// Empty if the attribute is not set, as in Graphviz.
    pub(super) fn text(&self, attributes: Attributes, attribute: Attribute) -> &str {
        self.value(attributes, attribute).map_or("", |value| value.text.trim())
    }

    pub(super) fn has_style(&self, attributes: Attributes, style: &str) -> bool {
        self.text(attributes, Attribute::Style).contains(style)
    }

    /// The length of all the values together.
    pub(super) fn bytes(&self, attributes: Attributes) -> usize {
        attributes.0.iter().flatten().map(|number| self.values[number.get() as usize - 1].text.len()).sum()
    }

    pub(super) fn is_named(&self, name: &str) -> bool {
        self.name.as_ref().is_some_and(|own| own.text == name)
    }
}
