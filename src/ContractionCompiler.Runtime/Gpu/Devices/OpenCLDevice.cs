using System.Reflection;
using System.Text;
using ContractionCompiler.Runtime.Gpu.Kernels;
using Silk.NET.OpenCL;

namespace ContractionCompiler.Runtime.Gpu.Devices;

/// <summary>
/// Runs ILGPU's OpenCL C on any OpenCL 1.2 device. ILGPU's own OpenCL accelerator asks for version 2.0 with generic
/// addresses, which many drivers lack. A device stays open, with its compiled kernels, while the process lives.
/// </summary>
internal sealed unsafe class OpenCLDevice : IDevice
{
    private readonly CL api;
    private readonly nint device;
    private readonly nint context;
    private readonly nint queue;
    private readonly Dictionary<MethodInfo, nint> kernels = [];
    private readonly Lock turn = new();

    public OpenCLDevice(CL api, nint device, string name, long memory, long largestAllocation)
    {
        (this.api, this.device, Name, Memory, LargestAllocation) = (api, device, name, memory, largestAllocation);
        int status;
        context = api.CreateContext(null, 1, &device, null, null, &status);
        Check(status, "open");
        queue = api.CreateCommandQueue(context, device, CommandQueueProperties.None, &status);
        Check(status, "open");
    }

    public string Name { get; }

    public long Memory { get; }

    public long LargestAllocation { get; }

    public IDeviceBuffer Allocate(long bytes)
    {
        int status;
        var handle = api.CreateBuffer(context, MemFlags.ReadWrite, (nuint)bytes, null, &status);
        Check(status, "allocate memory");
        return new Buffer(this, handle, bytes);
    }

    public void Launch<TShape>(Delegate kernel, Groups groups, IDeviceBuffer[] buffers, TShape shape)
        where TShape : unmanaged
    {
        const nuint Side = Threads.Side;
        var threads = stackalloc nuint[] { (nuint)groups.X * Side, (nuint)groups.Y * Side, (nuint)groups.Z };
        var perGroup = stackalloc nuint[] { Side, Side, 1 };
        lock (turn)
        {
            if (!kernels.TryGetValue(kernel.Method, out var handle))
            {
                kernels[kernel.Method] = handle = Build(kernel);
            }

            for (var n = 0; n < buffers.Length; n++)
            {
                SetArgument(handle, n, ((Buffer)buffers[n]).Handle);
                SetArgument(handle, buffers.Length + n, default(View));
            }

            SetArgument(handle, 2 * buffers.Length, shape);
            var status = api.EnqueueNdrangeKernel(
                queue, handle, 3, (nuint*)null, threads, perGroup, 0, (nint*)null, (nint*)null);
            Check(status, "run a kernel");
            Check(api.Flush(queue), "run a kernel");
        }
    }

    public void Finish() => Check(api.Finish(queue), "run a kernel");

    private void SetArgument<T>(nint kernel, int index, T value)
        where T : unmanaged =>
        Check(api.SetKernelArg(kernel, (uint)index, (nuint)sizeof(T), &value), "take an argument");

    private nint Build(Delegate kernel)
    {
        using var compiler = new KernelCompiler();
        var (target, status) = (device, 0);
        var program = api.CreateProgramWithSource(context, 1, [compiler.OpenCL(kernel)], (nuint*)null, &status);
        Check(status, "take a kernel");
        if (api.BuildProgram(program, 1, &target, "-cl-std=CL1.2 -cl-mad-enable", null, null) != 0)
        {
            throw new InvalidOperationException($"{Name} could not compile {kernel.Method.Name}: {BuildLog(program)}");
        }

        var handle = api.CreateKernel(program, KernelCompiler.EntryPoint(kernel), &status);
        Check(status, "take a kernel");
        return handle;
    }

    private string BuildLog(nint program)
    {
        nuint length = 0;
        api.GetProgramBuildInfo(program, device, ProgramBuildInfo.BuildLog, 0, null, &length);
        var log = new byte[length];
        fixed (byte* text = log)
        {
            api.GetProgramBuildInfo(program, device, ProgramBuildInfo.BuildLog, length, text, null);
        }

        return Encoding.UTF8.GetString(log).Trim('\0', '\n');
    }

    private void Check(int status, string action)
    {
        if (status != 0)
        {
            throw (ErrorCodes)status is ErrorCodes.MemObjectAllocationFailure or ErrorCodes.OutOfHostMemory
                ? this.OutOfMemory()
                : new InvalidOperationException($"{Name} failed to {action}: OpenCL error {(ErrorCodes)status}.");
        }
    }

    /// <summary>What ILGPU passes for a view besides its buffer. The kernels never ask for a length.</summary>
    private readonly record struct View(int Offset, long Length);

    private sealed class Buffer(OpenCLDevice owner, nint handle, long size) : IDeviceBuffer
    {
        public nint Handle => handle;

        public long Bytes => size;

        public void WriteBytes(long offset, ReadOnlySpan<byte> bytes)
        {
            fixed (byte* from = bytes)
            {
                var status = owner.api.EnqueueWriteBuffer(
                    owner.queue, handle, true, (nuint)offset, (nuint)bytes.Length, from, 0, null, null);
                owner.Check(status, "take data");
            }
        }

        public void ReadBytes(long offset, Span<byte> bytes)
        {
            fixed (byte* to = bytes)
            {
                var status = owner.api.EnqueueReadBuffer(
                    owner.queue, handle, true, (nuint)offset, (nuint)bytes.Length, to, 0, null, null);
                owner.Check(status, "give results");
            }
        }

        public void Dispose() => owner.api.ReleaseMemObject(handle);
    }
}
