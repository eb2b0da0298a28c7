namespace ContractionCompiler.Gpu.Tests;

internal static class TestDevices
{
    /// <summary>The first OpenCL device: PoCL where there is no GPU. The test is skipped without one.</summary>
    public static IDevice OpenCL
    {
        get
        {
            var usable = DeviceList.OfThisMachine.Of(Backend.OpenCL) is [{ Problem: null } first, ..] ? first : null;
            Skip.If(usable is null, "There is no OpenCL device.");
            return usable.Device.Value;
        }
    }

    public static ContractionOptions OnOpenCL => new() { Device = OpenCL };
}

/// <summary>A device that counts its memory and traffic, and can be made small or faulty.</summary>
internal sealed class WatchedDevice(IDevice inner) : IDevice
{
    public string Name => "The watched device";

    public long Memory { get; init; } = inner.Memory;

    public long LargestAllocation { get; init; } = inner.LargestAllocation;

    /// <summary>A kernel that does only the first group of its grid.</summary>
    public string? Faulty { get; init; }

    public long InUse { get; private set; }

    public long Peak { get; private set; }

    public long BytesRead { get; private set; }

    public Dictionary<string, int> Launches { get; } = [];

    public IDeviceBuffer Allocate(long bytes)
    {
        Assert.InRange(bytes, 1, LargestAllocation);
        Peak = Math.Max(Peak, InUse += bytes);

        // Fresh memory is often zero, which would hide a read of what was never written.
        var buffer = inner.Allocate(bytes);
        buffer.Write<byte>(0, [.. Enumerable.Repeat(byte.MaxValue, (int)bytes)]);
        return new Buffer(this, buffer);
    }

    public void Launch<TShape>(Delegate kernel, Groups groups, IDeviceBuffer[] buffers, TShape shape)
        where TShape : unmanaged
    {
        var name = kernel.Method.Name;
        Launches[name] = Launches.GetValueOrDefault(name) + 1;
        var own = Array.ConvertAll(buffers, buffer => ((Buffer)buffer).Inner);
        inner.Launch(kernel, name == Faulty ? new Groups(1) : groups, own, shape);
    }

    public void Finish() => inner.Finish();

    private sealed class Buffer(WatchedDevice device, IDeviceBuffer inner) : IDeviceBuffer
    {
        public IDeviceBuffer Inner => inner;

        public long Bytes => inner.Bytes;

        public void WriteBytes(long offset, ReadOnlySpan<byte> bytes) => inner.WriteBytes(offset, bytes);

        public void ReadBytes(long offset, Span<byte> bytes)
        {
            device.BytesRead += bytes.Length;
            inner.ReadBytes(offset, bytes);
        }

        public void Dispose()
        {
            device.InUse -= Bytes;
            inner.Dispose();
        }
    }
}
