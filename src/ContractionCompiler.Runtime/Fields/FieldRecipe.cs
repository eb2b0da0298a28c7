using System.Numerics;
using System.Runtime.InteropServices;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Runtime.Fields;

/// <summary>The share of one harmonic of one spin sum in a meson field.</summary>
internal readonly record struct Ingredient(int Sum, int Harmonic, Complex Weight);

/// <summary>What every back end needs to know of a kernel besides its code.</summary>
internal static class FieldRecipe
{
    /// <summary>A field as a sum of harmonics, by e^(-ikx) = cos kx - i sin kx along each axis, over L^(3/2).</summary>
    public static Ingredient[] Ingredients(this FieldKernel kernel, StoredField field, Lattice lattice)
    {
        var p = field.Momentum;
        return [..
            from sum in Enumerable.Range(0, kernel.Sums.Count)
            let spin = field.Parts.Aggregate(
                Complex.Zero, (total, part) => total + part.Weight * kernel.Weights(part.Field.Gamma)[sum])
            from wave in kernel.Sums[sum].Harmonics.Index()
            let weight = spin * Share(wave.Item.X, p.X) * Share(wave.Item.Y, p.Y) * Share(wave.Item.Z, p.Z)
            where weight != Complex.Zero
            select new Ingredient(sum, wave.Index, weight / Math.Sqrt(lattice.SliceSites))];
    }

    /// <summary>cos and sin of each wave number, for each position along an axis, measured from an origin.</summary>
    public static double[] Phases(this FieldKernel kernel, int extent, double origin = 0) => [..
        from position in Enumerable.Range(0, extent)
        from k in kernel.WaveNumbers
        let halfTurns = 2 * (k * (position - origin) % extent) / extent
        from phase in new[] { double.CosPi(halfTurns), double.SinPi(halfTurns) }
        select phase];

    /// <summary>Maps the live components of a W to those that are live in the kernel's spin basis.</summary>
    public static int[] LiveComponentMap(this FieldKernel kernel)
    {
        var map = new int[DilutionScan.AllComponents + 1];
        for (var component = 0; component < IVectorSource.Components; component++)
        {
            var unit = new Complex[IVectorSource.Components];
            unit[component] = Complex.One;
            kernel.ChangeBasis(MemoryMarshal.Cast<Complex, Spinor>(unit.AsSpan()));
            var (bit, image) = (1 << component, DilutionScan.LiveComponents(unit));
            for (var lower = 0; lower < bit; lower++)
            {
                map[bit | lower] = image | map[lower];
            }
        }

        return map;
    }

    private static Complex Share(int wave, int momentum) =>
        Math.Abs(wave) != Math.Abs(momentum) ? Complex.Zero
        : wave >= 0 ? Complex.One
        : new Complex(0, -Math.Sign(momentum));
}
