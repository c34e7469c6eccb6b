//! The device that all tests share.

use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

pub(crate) struct Gpu {
    pub(crate) device: wgpu::Device,
    pub(crate) queue: wgpu::Queue,
}

/// One test at a time has it: OpenGL has a single context, and wgpu will not wait long for that.
pub(crate) fn gpu() -> MutexGuard<'static, Gpu> {
    static GPU: LazyLock<Mutex<Gpu>> = LazyLock::new(|| {
        let instance =
            wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
        let adapter = pollster::block_on(instance.request_adapter(&Default::default())).expect(
            "these tests need a graphics adapter; `scripts/test` installs Mesa's software drivers",
        );
        let (device, queue) =
            pollster::block_on(adapter.request_device(&Default::default())).unwrap();
        Mutex::new(Gpu { device, queue })
    });
    GPU.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Gpu {
    pub(crate) fn shader(&self, source: &str) -> wgpu::ShaderModule {
        let source = wgpu::ShaderSource::Wgsl(source.into());
        self.device
            .create_shader_module(wgpu::ShaderModuleDescriptor {
                label: None,
                source,
            })
    }

    pub(crate) fn submit(&self, record: impl FnOnce(&mut wgpu::CommandEncoder)) {
        let mut encoder = self.device.create_command_encoder(&Default::default());
        record(&mut encoder);
        self.queue.submit([encoder.finish()]);
    }

    /// Runs one invocation, with the resources at bindings 0, 1 and so on. With a `dynamic_offset`,
    /// they are a uniform that takes it and a storage buffer.
    pub(crate) fn compute(
        &self,
        source: &str,
        resources: &[wgpu::BindingResource<'_>],
        dynamic_offset: Option<u32>,
    ) {
        let entry = |binding, ty, has_dynamic_offset| wgpu::BindGroupLayoutEntry {
            binding,
            visibility: wgpu::ShaderStages::COMPUTE,
            ty: wgpu::BindingType::Buffer {
                ty,
                has_dynamic_offset,
                min_binding_size: None,
            },
            count: None,
        };
        let storage = wgpu::BufferBindingType::Storage { read_only: false };
        let layout = [
            entry(0, wgpu::BufferBindingType::Uniform, true),
            entry(1, storage, false),
        ];
        let entries = (0..)
            .zip(resources.iter().cloned())
            .map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource });
        self.dispatch(
            source,
            dynamic_offset.and(Some(&layout)),
            &entries.collect::<Vec<_>>(),
            |pass, group| {
                pass.set_bind_group(0, group, dynamic_offset.as_slice());
                pass.dispatch_workgroups(1, 1, 1);
            },
        );
    }

    /// Lets `record` run a compute shader that has one bind group. Without a `layout`, wgpu takes
    /// the shader's.
    pub(crate) fn dispatch(
        &self,
        source: &str,
        layout: Option<&[wgpu::BindGroupLayoutEntry]>,
        entries: &[wgpu::BindGroupEntry<'_>],
        record: impl FnOnce(&mut wgpu::ComputePass<'_>, &wgpu::BindGroup),
    ) {
        let layout = layout.map(|entries| {
            let group = self
                .device
                .create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
                    label: None,
                    entries,
                });
            let descriptor = wgpu::PipelineLayoutDescriptor {
                bind_group_layouts: &[Some(&group)],
                ..Default::default()
            };
            self.device.create_pipeline_layout(&descriptor)
        });
        let pipeline = self
            .device
            .create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
                label: None,
                layout: layout.as_ref(),
                module: &self.shader(source),
                entry_point: None,
                compilation_options: Default::default(),
                cache: None,
            });
        let layout = &pipeline.get_bind_group_layout(0);
        let group = self.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout,
            entries,
        });
        self.submit(|encoder| {
            let mut pass = encoder.begin_compute_pass(&Default::default());
            pass.set_pipeline(&pipeline);
            record(&mut pass, &group);
        });
    }
}
