//! A pipeline that follows its shader's file. In a browser there is no file, so it never changes.

use vertex_layout::shader::Shader;

use crate::harness::Result;

/// Checks a shader against the structs that its pipeline uses.
pub(crate) type Check = fn(&Shader) -> Result<()>;
/// Creates the pipeline for a shader.
pub(crate) type Build = Box<dyn Fn(&wgpu::ShaderModule) -> wgpu::RenderPipeline>;

#[cfg_attr(target_family = "wasm", expect(dead_code))]
pub(crate) struct LivePipeline {
    pub(crate) pipeline: wgpu::RenderPipeline,
    file: &'static str,
    /// The latest text of the file, whether or not it was accepted.
    source: String,
    check: Check,
    build: Build,
}

impl LivePipeline {
    /// `source` is the text that the structs were checked against while compiling.
    pub(crate) fn new(
        device: &wgpu::Device,
        file: &'static str,
        source: &str,
        check: Check,
        build: Build,
    ) -> Self {
        Self {
            pipeline: build(&module(device, file, source)),
            file,
            source: source.into(),
            check,
            build,
        }
    }

    #[cfg(target_family = "wasm")]
    pub(crate) fn reload(&mut self, _: &wgpu::Device) {}

    /// Replaces the pipeline if the file has changed and still fits. `SHADER_FOLDER` may name a
    /// folder with copies of the shaders.
    #[cfg(not(target_family = "wasm"))]
    pub(crate) fn reload(&mut self, device: &wgpu::Device) {
        let own_folder = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/shaders");
        let folder = std::env::var_os("SHADER_FOLDER").unwrap_or_else(|| own_folder.into());
        // An editor may remove the file for a moment while it saves.
        let Ok(source) = std::fs::read_to_string(std::path::Path::new(&folder).join(self.file))
        else {
            return;
        };
        if source == self.source {
            return;
        }
        self.source = source;
        match self.rebuild(device) {
            Ok(pipeline) => {
                println!("Reloaded {}.", self.file);
                self.pipeline = pipeline;
            }
            Err(error) => eprintln!("Keeping the old pipeline: {error}"),
        }
    }

    #[cfg(not(target_family = "wasm"))]
    fn rebuild(&self, device: &wgpu::Device) -> Result<wgpu::RenderPipeline> {
        (self.check)(&Shader::parse_wgsl(self.file, &self.source)?)?;
        // The check compares layouts. wgpu finds any other mistake, such as one in a function.
        let scope = device.push_error_scope(wgpu::ErrorFilter::Validation);
        let pipeline = (self.build)(&module(device, self.file, &self.source));
        match pollster::block_on(scope.pop()) {
            Some(error) => Err(error.into()),
            None => Ok(pipeline),
        }
    }
}

fn module(device: &wgpu::Device, file: &str, source: &str) -> wgpu::ShaderModule {
    device.create_shader_module(wgpu::ShaderModuleDescriptor {
        label: Some(file),
        source: wgpu::ShaderSource::Wgsl(source.into()),
    })
}
