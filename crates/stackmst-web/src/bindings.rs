//! The crate's functions as the worker calls them, on plain JavaScript values.

#![allow(unreachable_pub, reason = "JavaScript reaches them, and only public functions are bound")]

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

use crate::{Failure, NamedBytes};

#[wasm_bindgen]
extern "C" {
    fn tell(news: JsValue);
    fn panicked(message: &str);
}

type Answer = Result<JsValue, JsValue>;

fn to_page(value: &impl Serialize) -> JsValue {
    let serializer = Serializer::new().serialize_maps_as_objects(true);
    value.serialize(&serializer).expect("the protocol has only text for keys")
}

fn from_page<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

fn answer(result: Result<impl Serialize, Failure>) -> Answer {
    result.map(|value| to_page(&value)).map_err(|failure| to_page(&failure))
}

#[wasm_bindgen(start)]
pub fn start() {
    std::panic::set_hook(Box::new(|panic| panicked(&panic.to_string())));
}

#[wasm_bindgen]
pub fn controls() -> JsValue {
    to_page(&crate::controls())
}

#[wasm_bindgen(js_name = readConfig)]
pub fn read_config(file: JsValue) -> Answer {
    answer(crate::read_config(&from_page(file)?))
}

#[wasm_bindgen(js_name = writeConfig)]
pub fn write_config(choices: JsValue) -> Answer {
    answer(crate::write_config(&from_page(choices)?))
}

#[wasm_bindgen]
pub fn preview(setup: JsValue, lines: JsValue) -> Answer {
    answer(crate::preview(&from_page(setup)?, &from_page::<Vec<usize>>(lines)?))
}

#[wasm_bindgen]
pub fn solve(setup: JsValue, proving: bool) -> Answer {
    answer(crate::solve(&from_page(setup)?, proving, |news| tell(to_page(&news))))
}

#[wasm_bindgen]
pub fn present(setup: JsValue, checkpoint: &str, out_of_memory: bool) -> Answer {
    answer(crate::present(&from_page(setup)?, checkpoint, out_of_memory))
}

#[wasm_bindgen]
pub fn verify(setup: JsValue, offer: JsValue, proof: JsValue) -> Answer {
    let proof: Option<NamedBytes> = from_page(proof)?;
    answer(crate::verify(&from_page(setup)?, &from_page(offer)?, proof.as_ref()))
}
