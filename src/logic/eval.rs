//! Evaluation, under total and under partial assignments. The value of a formula comes from those
//! of its operands, so one pass over its [`Dag`] finds it.

use super::{Arena, Assignment, Dag, Formula, Node};

impl Dag {
    /// The value at each place. A variable without a value counts as false.
    pub fn values(&self, assignment: &Assignment) -> Vec<bool> {
        self.scan(|_, node: Node<bool>| match node {
            Node::Const(value) => value,
            Node::Var(var) => assignment.get(var) == Some(true),
            Node::Not(a) => !a,
            Node::Binary(connective, a, b) => connective.apply(a, b),
        })
    }

    /// What is left of each place once the assigned variables are replaced by their values:
    /// a constant, or a formula without constants.
    pub fn residues(&self, arena: &mut Arena, assignment: &Assignment) -> Vec<Formula> {
        self.scan(|_, node| match node {
            Node::Var(var) => arena.add(assignment.get(var).map_or(node, Node::Const)),
            _ => arena.add_folded(node),
        })
    }
}

impl Arena {
    /// The value of `⊤` or `⊥`, and nothing for any other formula.
    pub fn as_constant(&self, formula: Formula) -> Option<bool> {
        match self.node(formula) {
            Node::Const(value) => Some(value),
            _ => None,
        }
    }

    /// Equivalent formulas, each a constant or free of constants.
    pub fn without_constants(&mut self, formulas: &[Formula]) -> Vec<Formula> {
        let dag = self.dag(formulas);
        if !dag.places().any(|place| matches!(dag.node(place), Node::Const(_))) {
            return formulas.to_vec();
        }
        let residues = dag.residues(self, &Assignment::default());
        dag.roots().iter().map(|root| residues[root.index()]).collect()
    }

    /// Adds a node, or what it comes to when an operand is a constant.
    pub fn add_folded(&mut self, node: Node) -> Formula {
        match node.map(|operand| (operand, self.as_constant(operand))) {
            Node::Not((_, Some(a))) => self.constant(!a),
            Node::Binary(c, (_, Some(a)), (_, Some(b))) => self.constant(c.apply(a, b)),
            Node::Binary(c, (_, Some(a)), (right, None)) => self.unary(right, |b| c.apply(a, b)),
            Node::Binary(c, (left, None), (_, Some(b))) => self.unary(left, |a| c.apply(a, b)),
            _ => self.add(node),
        }
    }

    /// One of the four truth functions of one operand, as a formula.
    fn unary(&mut self, operand: Formula, function: impl Fn(bool) -> bool) -> Formula {
        match (function(false), function(true)) {
            (false, true) => operand,
            (true, false) => self.not(operand),
            (value, _) => self.constant(value),
        }
    }
}
