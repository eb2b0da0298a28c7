using ContractionCompiler.Runtime.Gpu.Devices;
using ContractionCompiler.Runtime.Scheduling;

namespace ContractionCompiler.Runtime.Gpu;

/// <summary>How much of a device's memory a job may take.</summary>
/// <param name="Name">The device's name.</param>
/// <param name="Budget">The bytes of all its buffers.</param>
/// <param name="LargestBuffer">The bytes of any one.</param>
internal sealed record DeviceLimits(string Name, long Budget, long LargestBuffer)
{
    // Kernels and spans count in 32 bits.
    private const long LargestIndexed = int.MaxValue;

    public static DeviceLimits For(IDevice device, ContractionOptions options) => new(
        device.Name,
        Math.Min(options.MemoryBudget ?? long.MaxValue, device.Memory / 5 * 4),
        Math.Min(device.LargestAllocation, LargestIndexed));

    /// <summary>How many of something fit in one buffer, or an error if none does.</summary>
    public int CountInBuffer(long bytes, string what) => bytes <= LargestBuffer
        ? (int)(LargestBuffer / Math.Max(1, bytes))
        : throw new InputException($"{Name} cannot hold {what}: that takes {ByteSize.FormatUp(bytes)} in one piece, "
            + $"and the most is {ByteSize.Format(LargestBuffer)}. Use fewer modes, or --backend cpu.");
}
