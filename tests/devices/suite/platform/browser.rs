//! What differs in a browser.

use wasm_bindgen::prelude::*;

// What `tests/browser/devices.html` provides.
#[wasm_bindgen(js_namespace = page)]
extern "C" {
    fn canvas() -> web_sys::HtmlCanvasElement;
    fn setting(name: &str) -> String;
    pub(crate) fn print(line: &str);
    /// Takes no text if all went well.
    fn finish(failure: &str);
}

pub(crate) fn start(checks: impl Future<Output = ()> + 'static) {
    std::panic::set_hook(Box::new(|panic| finish(&panic.to_string())));
    wasm_bindgen_futures::spawn_local(async {
        checks.await;
        finish("");
    });
}

pub(crate) fn filter() -> String {
    setting("filter")
}

pub(crate) async fn adapter() -> wgpu::Adapter {
    let mut descriptor = wgpu::InstanceDescriptor::new_without_display_handle();
    descriptor.backends = wgpu::Backends::from_comma_list(&setting("backend"));
    let instance = wgpu::Instance::new(descriptor);
    // WebGL2 has no adapter without a surface.
    let surface = instance
        .create_surface(wgpu::SurfaceTarget::Canvas(canvas()))
        .unwrap();
    let options = wgpu::RequestAdapterOptions {
        compatible_surface: Some(&surface),
        ..Default::default()
    };
    instance
        .request_adapter(&options)
        .await
        .expect("the browser offers no adapter")
}
