//! What differs outside a browser.

pub(crate) fn start(checks: impl Future<Output = ()>) {
    pollster::block_on(checks);
}

pub(crate) fn filter() -> String {
    std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .unwrap_or_default()
}

pub(crate) fn print(line: &str) {
    println!("{line}");
}

pub(crate) async fn adapter() -> wgpu::Adapter {
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = instance.request_adapter(&Default::default()).await;
    adapter.expect("these checks need a graphics adapter; `scripts/install-tools` installs Mesa's software drivers")
}
