//! How a read waits for the device.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::sync::{Arc, mpsc};
use std::task::{Context, Poll, Wake, Waker};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use vertex_layout::wgpu_31::TypedBuffer;
use vertex_layout::{Error, TightArray};
use wgpu::{BufferUsages, PollType};

use crate::device::{Gpu, gpu};

fn words(gpu: &Gpu) -> TypedBuffer<TightArray<u32>> {
    TypedBuffer::init(&gpu.device, [1, 2, 3], BufferUsages::VERTEX).unwrap()
}

/// Returns a function that submits a number of slow draws. A software driver does them on other
/// threads.
fn slow_draws(gpu: &Gpu) -> impl Fn(u32) {
    let module = &gpu.shader(
        "@vertex fn place(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
            return vec4f(f32(corner & 1) * 4 - 1, f32(corner & 2) * 2 - 1, 0, 1);
        }
        @fragment fn paint(@builtin(position) position: vec4f) -> @location(0) vec4f {
            var value = position;
            for (var step = 0; step < 1000; step++) { value = sin(value.yzwx * 3); }
            return value;
        }",
    );
    let format = wgpu::TextureFormat::Rgba8Unorm;
    let entry_point = None;
    let compilation_options = wgpu::PipelineCompilationOptions::default();
    let targets = &[Some(wgpu::ColorTargetState {
        blend: Some(wgpu::BlendState::ALPHA_BLENDING),
        ..format.into()
    })];
    let pipeline = gpu
        .device
        .create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            vertex: wgpu::VertexState {
                module,
                entry_point,
                buffers: &[],
                compilation_options: Default::default(),
            },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point,
                targets,
                compilation_options,
            }),
            primitive: Default::default(),
            multisample: Default::default(),
            label: None,
            layout: None,
            multiview_mask: None,
            depth_stencil: None,
            cache: None,
        });
    let texture = gpu.device.create_texture(&wgpu::TextureDescriptor {
        size: wgpu::Extent3d {
            width: 64,
            height: 64,
            depth_or_array_layers: 1,
        },
        usage: wgpu::TextureUsages::RENDER_ATTACHMENT,
        format,
        dimension: wgpu::TextureDimension::D2,
        sample_count: 1,
        mip_level_count: 1,
        texture_binding_view_dimension: None,
        view_formats: &[],
        label: None,
    });
    move |count| {
        let view = &texture.create_view(&Default::default());
        let ops = Default::default();
        let color_attachments = &[Some(wgpu::RenderPassColorAttachment {
            view,
            ops,
            depth_slice: None,
            resolve_target: None,
        })];
        gpu.submit(|encoder| {
            let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
                color_attachments,
                ..Default::default()
            });
            pass.set_pipeline(&pipeline);
            pass.draw(0..3, 0..count);
        });
    }
}

/// Starts a read that is still pending when `start` returns, by putting more and more work before
/// it.
fn behind_work<T>(gpu: &Gpu, mut start: impl FnMut() -> Option<T>) -> T {
    let draw = slow_draws(gpu);
    let attempt = |power: u32| {
        draw(1_u32 << power);
        start()
    };
    (0..20)
        .find_map(attempt)
        .expect("the device finished all work at once")
}

/// wgpu's OpenGL back end gives up a wait after 2.1 seconds. Other back ends only get the short
/// reads.
#[test]
fn a_read_waits_however_long_the_work_before_it_takes() {
    let gpu = gpu();
    let is_opengl = gpu.device.adapter_info().backend == wgpu::Backend::Gl;
    let buffer = words(&gpu);
    let draw = slow_draws(&gpu);
    let goal = Duration::from_millis(if is_opengl { 2500 } else { 10 });
    let mut count = 1;
    loop {
        draw(count);
        let start = Instant::now();
        assert_eq!(buffer.read(&gpu.device, &gpu.queue), Ok(vec![1, 2, 3]));
        match goal.div_duration_f32(start.elapsed()) {
            ..1.0 => break,
            shortfall => count = (count as f32 * (1.3 * shortfall).min(16.0)).ceil() as u32,
        }
        assert!(count < 1 << 30, "the work does not delay the read");
    }
}

/// Reports each thread that wakes it.
struct Reporter(mpsc::Sender<ThreadId>);

impl Wake for Reporter {
    fn wake(self: Arc<Self>) {
        let _ = self.0.send(thread::current().id());
    }
}

#[test]
fn callbacks_run_on_the_thread_that_awaits_a_read() {
    let gpu = gpu();
    let buffer = words(&gpu);
    let (reading, threads) = behind_work(&gpu, || {
        let (sender, threads) = mpsc::channel();
        gpu.queue
            .on_submitted_work_done(move || _ = sender.send(thread::current().id()));
        let mut reading = Box::pin(buffer.read_async(&gpu.device, &gpu.queue));
        let is_pending = reading
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
            .is_pending();
        is_pending.then_some((reading, threads))
    });
    assert_eq!(pollster::block_on(reading), Ok(vec![1, 2, 3]));
    assert_eq!(threads.try_recv(), Ok(thread::current().id()));
}

#[test]
fn a_read_without_polling_is_finished_and_woken_by_the_application_alone() {
    let gpu = gpu();
    let (sender, threads) = mpsc::channel();
    let waker = Waker::from(Arc::new(Reporter(sender)));
    let context = &mut Context::from_waker(&waker);
    let mut reading = pin!(
        words(&gpu)
            .without_polling()
            .read_async(&gpu.device, &gpu.queue)
    );
    for _ in 0..10 {
        assert!(reading.as_mut().poll(context).is_pending());
        assert!(threads.recv_timeout(Duration::from_millis(5)).is_err());
    }
    gpu.device.poll(PollType::wait_indefinitely()).unwrap();
    assert_eq!(
        threads.try_iter().collect::<Vec<_>>(),
        [thread::current().id()]
    );
    assert_eq!(reading.poll(context), Poll::Ready(Ok(vec![1, 2, 3])));
}

#[test]
fn a_panic_in_a_callback_reaches_the_reader_and_wgpus_own_is_an_error() {
    let gpu = gpu();
    let buffer = words(&gpu);
    let read_with_panic = |message: &'static str| {
        let reading = buffer.read_async(&gpu.device, &gpu.queue);
        // Mapping always waits for a poll.
        let usage = BufferUsages::MAP_READ;
        let label = None;
        let other = gpu.device.create_buffer(&wgpu::BufferDescriptor {
            label,
            size: 4,
            usage,
            mapped_at_creation: false,
        });
        other.map_async(wgpu::MapMode::Read, .., move |_| panic!("{message}"));
        catch_unwind(AssertUnwindSafe(|| pollster::block_on(reading)))
    };
    assert_eq!(
        read_with_panic("on purpose")
            .unwrap_err()
            .downcast_ref::<String>()
            .unwrap(),
        "on purpose"
    );
    assert!(matches!(
        read_with_panic("Error in Device::poll: lost"),
        Ok(Err(Error::Device { .. }))
    ));
}
