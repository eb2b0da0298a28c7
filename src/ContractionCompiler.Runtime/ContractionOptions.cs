namespace ContractionCompiler.Runtime;

/// <summary>The arithmetic of the meson-field kernels.</summary>
public enum Precision
{
#pragma warning disable CA1720 // These are the field's own words for the two.
    /// <summary>Double precision throughout.</summary>
    Double,

    /// <summary>Single within a z-plane, and in the matrix products of a device. The rest is double.</summary>
    Single,
#pragma warning restore CA1720
}

/// <summary>Where the kernels run.</summary>
public enum Backend
{
    /// <summary>A GPU if there is one, and otherwise the CPU.</summary>
    Auto,

    /// <summary>The SIMD kernels.</summary>
    Cpu,

    /// <summary>ILGPU's OpenCL output, on any OpenCL device.</summary>
    OpenCL,

    /// <summary>ILGPU's CUDA accelerator.</summary>
    Cuda,
}

/// <summary>How a contraction runs. Only its first two settings change the result beyond rounding.</summary>
public sealed record ContractionOptions
{
    /// <summary>The slices that the source is put on; by default all.</summary>
    public SourceSlices? Sources { get; init; }

    /// <summary>
    /// Whether each quark line of a diagram takes a noise vector of its own, averaged over the ways to hand them out.
    /// No time is then biased, but a propagator needs as many hits as any diagram has lines of it.
    /// </summary>
    public bool SeparateNoises { get; init; }

    /// <summary>The number of computing threads. The result is the same, bit for bit, for any number.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The arithmetic of the meson-field kernels.</summary>
    public Precision Precision { get; init; }

    /// <summary>Where the kernels run.</summary>
    public Backend Backend { get; init; }

    /// <summary>Which of the back end's devices to use, counted from 0.</summary>
    public int DeviceIndex { get; init; }

    /// <summary>The SIMD width, 128, 256 or 512; by default the widest that the CPU has.</summary>
    public int? VectorBits { get; init; }

    /// <summary>The most bytes that the job's buffers may take; by default four fifths of the memory.</summary>
    public long? MemoryBudget { get; init; }

    /// <summary>Where meson fields go that do not fit the budget; by default the temporary folder.</summary>
    public string? ScratchFolder { get; init; }

    /// <summary>Whether one more thread reads the next planes of the vectors while the others compute.</summary>
    public bool ReadAhead { get; init; } = true;

    /// <summary>Told the share of the work that is done, from 0 to 1.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Told each stage's name and duration as it ends: "dilution", "plan", "fields" and "diagrams".</summary>
    public Action<string, TimeSpan>? StageEnded { get; init; }

    /// <summary>Told of what is allowed, but is probably a mistake.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Stops the job early.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>A device to use whatever <see cref="Backend"/> says, such as a simulator.</summary>
    internal Gpu.Devices.IDevice? Device { get; init; }
}
