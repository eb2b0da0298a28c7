using ILGPU;

namespace ContractionCompiler.Runtime.Gpu.Kernels;

/// <summary>
/// The drops f(n) - f(n + 1) of each wave along x and along y, where f is 0 past the end of a line or a sheet. With the
/// running sums P(n) = s(0) + … + s(n), summation by parts gives Σ s(n) f(n) = Σ P(n) (f(n) - f(n + 1)), so that a
/// transform needs no registers besides those of its results.
/// </summary>
/// <param name="table">For each x and then each y, the cosine and sine of each wave number.</param>
/// <param name="chunk">The sizes.</param>
public readonly struct WaveDrops<T>(ArrayView<T> table, ChunkShape chunk)
    where T : unmanaged
{
    /// <summary>The drop of cos(2πkx/L), where k is the kernel's wave number at <paramref name="wave"/>.</summary>
    public T CosX(int wave, int x) => table[Cos(wave, x)];

    /// <summary>The drop of sin(2πkx/L).</summary>
    public T SinX(int wave, int x) => table[Cos(wave, x) + 1];

    /// <summary>The drop of cos(2πky/L).</summary>
    public T CosY(int wave, int y) => CosX(wave, chunk.X + y);

    /// <summary>The drop of sin(2πky/L).</summary>
    public T SinY(int wave, int y) => SinX(wave, chunk.X + y);

    private int Cos(int wave, int position) => 2 * (position * chunk.WaveNumbers + wave);
}
