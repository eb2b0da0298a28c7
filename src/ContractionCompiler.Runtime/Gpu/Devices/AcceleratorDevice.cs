using System.Reflection;
using System.Runtime.CompilerServices;
using ContractionCompiler.Runtime.Gpu.Kernels;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;

namespace ContractionCompiler.Runtime.Gpu.Devices;

/// <summary>An ILGPU accelerator: a CUDA device, or the simulator that stands in for one in tests.</summary>
internal sealed class AcceleratorDevice(Accelerator accelerator) : IDevice
{
    private readonly Dictionary<MethodInfo, Kernel> kernels = [];

    public string Name => accelerator.Name;

    public long Memory => accelerator is CudaAccelerator cuda ? cuda.GetFreeMemory() : accelerator.MemorySize;

    public long LargestAllocation => accelerator.MemorySize;

    /// <summary>The CUDA devices. Only a machine that has the driver should ask.</summary>
    public static FoundDevice[] FindCuda()
    {
        var context = Context.Create(builder => KernelCompiler.Configure(builder).Cuda(_ => true));
        return [.. context.Devices.OfType<CudaDevice>().Select(device => new FoundDevice(
            Backend.Cuda,
            device.Name,
            IsGpu: true,
            device.MemorySize,
            device.Architecture is null || device.InstructionSet is null ? "ILGPU does not know its driver" : null,
            new Lazy<IDevice>(() => new AcceleratorDevice(device.CreateAccelerator(context)))))];
    }

    public IDeviceBuffer Allocate(long bytes)
    {
        using var turn = new Turn(accelerator);
        try
        {
            return new Buffer(accelerator.AllocateRaw(bytes, elementSize: 1));
        }
        catch (AcceleratorException failure)
        {
            throw this.OutOfMemory(failure);
        }
    }

    public void Launch<TShape>(Delegate kernel, Groups groups, IDeviceBuffer[] buffers, TShape shape)
        where TShape : unmanaged
    {
        using var turn = new Turn(accelerator);
        if (!kernels.TryGetValue(kernel.Method, out var loaded))
        {
            var compiled = KernelCompiler.Compile(accelerator.GetBackend(), kernel);
            kernels[kernel.Method] = loaded = accelerator.LoadKernel(compiled);
        }

        var views = buffers.Zip(kernel.Method.GetParameters(), (buffer, to) => ((Buffer)buffer).As(to.ParameterType));
        var grid = new KernelConfig(
            new Index3D(groups.X, groups.Y, groups.Z), new Index3D(Threads.Side, Threads.Side, 1));
        loaded.Launch(accelerator.DefaultStream, grid, [.. views, shape]);
    }

    public void Finish()
    {
        using var turn = new Turn(accelerator);
        accelerator.Synchronize();
    }

    /// <summary>One thread's use of the accelerator. A CUDA context serves only a thread that it is bound to.</summary>
    private readonly ref struct Turn
    {
        private readonly Accelerator accelerator;
        private readonly ScopedAcceleratorBinding binding;

        public Turn(Accelerator accelerator)
        {
            (this.accelerator, binding) = (accelerator, accelerator.BindScoped());
            Monitor.Enter(accelerator);
        }

        public void Dispose()
        {
            Monitor.Exit(accelerator);
            binding.Recover();
        }
    }

    private sealed class Buffer(MemoryBuffer memory) : IDeviceBuffer
    {
        public long Bytes => memory.LengthInBytes;

        public object As(Type view) => Activator.CreateInstance(
            view, memory, 0L, Bytes / RuntimeHelpers.SizeOf(view.GenericTypeArguments[0].TypeHandle))!;

        public void WriteBytes(long offset, ReadOnlySpan<byte> bytes)
        {
            using var turn = new Turn(memory.Accelerator);
            memory.AsRawArrayView(offset, bytes.Length).CopyFromCPU(bytes);
        }

        public void ReadBytes(long offset, Span<byte> bytes)
        {
            using var turn = new Turn(memory.Accelerator);
            memory.AsRawArrayView(offset, bytes.Length).CopyToCPU(bytes);
        }

        public void Dispose()
        {
            using var turn = new Turn(memory.Accelerator);
            memory.Dispose();
        }
    }
}
