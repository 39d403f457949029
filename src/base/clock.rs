//! The time, on every platform.

/// Seconds since some fixed moment.
#[cfg(not(target_arch = "wasm32"))]
pub fn now() -> f64 {
    static EPOCH: std::sync::LazyLock<std::time::Instant> = std::sync::LazyLock::new(std::time::Instant::now);
    EPOCH.elapsed().as_secs_f64()
}

/// `std::time` panics in WebAssembly, so this is `performance.now()`, which windows, workers and Node all have.
#[cfg(all(target_arch = "wasm32", feature = "web"))]
pub fn now() -> f64 {
    use wasm_bindgen::{JsCast, JsValue};
    thread_local! {
        static CLOCK: Option<web_sys::Performance> = js_sys::Reflect::get(&js_sys::global(), &"performance".into())
            .ok()
            .filter(JsValue::is_object)
            .map(JsCast::unchecked_into);
    }
    CLOCK.with(|clock| clock.as_ref().map_or_else(js_sys::Date::now, web_sys::Performance::now)) / 1000.0
}

/// WebAssembly without JavaScript has no clock.
#[cfg(all(target_arch = "wasm32", not(feature = "web")))]
pub fn now() -> f64 {
    0.0
}
