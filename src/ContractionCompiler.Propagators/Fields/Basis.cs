using System.Runtime.CompilerServices;

namespace ContractionCompiler.Propagators.Fields;

/// <summary>Vectors u_j, one in each lane of some fields, to project out of other fields or add to them.</summary>
internal sealed class Basis<T>(IReadOnlyList<Field<T>> blocks)
    where T : unmanaged, ILanes<T>
{
    public IReadOnlyList<Field<T>> Blocks => blocks;

    public int Count => blocks.Count * T.Count;

    /// <summary>u_j† ψ for each j.</summary>
    public ComplexLanes<T>[] Overlaps(Field<T> psi)
    {
        var sums = new Tally<T>(psi.Sites, Count);
        psi.Sites.ForEach(chunk =>
        {
            for (var j = 0; j < Count; j += 4)
            {
                AddFourOverlaps(blocks[j / T.Count][chunk], j % T.Count, psi[chunk], sums[chunk][j..]);
            }
        });
        return [.. Enumerable.Range(0, Count).Select(sums.Take)];
    }

    /// <summary>ψ += Σ_j c_j u_j</summary>
    public void AddTo(Field<T> psi, ComplexLanes<T>[] coefficients) => psi.Sites.ForEach(chunk =>
    {
        for (var block = 0; block < blocks.Count; block++)
        {
            AddBlock(blocks[block][chunk], coefficients.AsSpan(block * T.Count, T.Count), psi[chunk]);
        }
    });

    [MethodImpl(Compile.AsKernel)]
    private static void AddFourOverlaps(
        Span<ComplexLanes<T>> u, nint lane, Span<ComplexLanes<T>> psi, Span<ComplexLanes<T>> sums)
    {
        ComplexLanes<T> a = default, b = default, c = default, d = default;
        for (var k = 0; k < u.Length; k++)
        {
            var value = psi[k];
            a = a.PlusConjugate(u[k].Spread(lane), value);
            b = b.PlusConjugate(u[k].Spread(lane + 1), value);
            c = c.PlusConjugate(u[k].Spread(lane + 2), value);
            d = d.PlusConjugate(u[k].Spread(lane + 3), value);
        }

        sums[0] += a;
        sums[1] += b;
        sums[2] += c;
        sums[3] += d;
    }

    [MethodImpl(Compile.AsKernel)]
    private static void AddBlock(Span<ComplexLanes<T>> u, Span<ComplexLanes<T>> coefficients, Span<ComplexLanes<T>> psi)
    {
        for (var k = 0; k < u.Length; k += 3)
        {
            var (red, green, blue) = (psi[k], psi[k + 1], psi[k + 2]);
            for (var lane = 0; lane < coefficients.Length; lane++)
            {
                var coefficient = coefficients[lane];
                red = red.Plus(coefficient, u[k].Spread(lane));
                green = green.Plus(coefficient, u[k + 1].Spread(lane));
                blue = blue.Plus(coefficient, u[k + 2].Spread(lane));
            }

            (psi[k], psi[k + 1], psi[k + 2]) = (red, green, blue);
        }
    }
}
