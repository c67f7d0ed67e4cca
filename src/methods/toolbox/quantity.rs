//! A table for a short derivation: one named quantity to a row.

use crate::methods::prelude::*;

pub struct Quantity {
    k: u64,
    name: Text,
    formula: String,
    value: Int,
}

impl Quantity {
    pub fn table(name: &str) -> Table {
        let table = Table::new(name).given("k", "step").given("quantity", "quantity");
        table.hint("formula", "from").worked("value", "value")
    }

    /// Emits row k. `formula` is mathematics with the actual numbers in it.
    pub fn step(
        run: &mut Run,
        k: u64,
        name: impl Into<Text>,
        formula: String,
        value: &Int,
    ) -> Result<(), Stop> {
        run.step(Quantity { k, name: name.into(), formula, value: value.clone() })
    }
}

impl Step for Quantity {
    fn fill(&self, row: &mut Sheet) {
        let Quantity { k, name, formula, value } = self;
        row.set("k", *k).set("quantity", name.clone()).set("formula", text!("${formula}$"));
        row.set("value", value).why(|| text!("{name} is ${formula} = {value}$."));
    }
}
