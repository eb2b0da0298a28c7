using System.Numerics;
using System.Runtime.CompilerServices;
using ContractionCompiler.Propagators.Fields;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Propagators.Dirac;

/// <summary>A part of an operator that stays on its site.</summary>
internal interface ISiteTerm<T>
    where T : unmanaged, ILanes<T>
{
    double NormBound { get; }

    /// <summary>The output may be the input.</summary>
    void Apply(int site, Span<ComplexLanes<T>> input, Span<ComplexLanes<T>> output);
}

/// <summary>A number, such as 4 + m.</summary>
internal sealed class ScalarTerm<T>(double value) : ISiteTerm<T>
    where T : unmanaged, ILanes<T>
{
    private readonly T factor = T.Of(value);

    public double NormBound => Math.Abs(value);

    public void Apply(int site, Span<ComplexLanes<T>> input, Span<ComplexLanes<T>> output) =>
        output.Assign(factor, input);
}

/// <summary>A Hermitian 6×6 matrix for each site and chirality.</summary>
internal sealed class BlockTerm<T> : ISiteTerm<T>
    where T : unmanaged, ILanes<T>
{
    private const int Size = Spinor.Chiral;

    private readonly SiteMatrices<T> entries;

    public BlockTerm(SiteRange sites, Func<int, IEnumerable<Matrix<Complex>>> blocksAt)
    {
        entries = new SiteMatrices<T>(sites.First + sites.Count);
        var norms = new double[sites.Parts];
        sites.ForEach(chunk =>
        {
            for (var site = chunk.First; site < chunk.End; site++)
            {
                Matrix<Complex>[] blocks = [.. blocksAt(site)];
                norms[chunk.Part] = Math.Max(norms[chunk.Part], blocks.Max(block => block.InfinityNorm()));
                foreach (var (k, entry) in blocks.SelectMany(block => block.ToRowMajorArray()).Index())
                {
                    entries.Set(site, k, entry);
                }
            }
        });
        NormBound = norms.Max();
    }

    public double NormBound { get; }

    [MethodImpl(Compile.AsKernel)]
    public void Apply(int site, Span<ComplexLanes<T>> input, Span<ComplexLanes<T>> output)
    {
        ref readonly var blocks = ref entries[site];
        for (var first = 0; first < Spinor.Components; first += Size)
        {
            var half = input.Slice(first, Size);
            var (a, b, c, d, e, f) = (half[0], half[1], half[2], half[3], half[4], half[5]);
            for (var row = first; row < first + Size; row++)
            {
                nint k = row * Size;
                output[row] = (ComplexLanes<T>.Spread(blocks, k) * a)
                    .Plus(ComplexLanes<T>.Spread(blocks, k + 1), b)
                    .Plus(ComplexLanes<T>.Spread(blocks, k + 2), c)
                    .Plus(ComplexLanes<T>.Spread(blocks, k + 3), d)
                    .Plus(ComplexLanes<T>.Spread(blocks, k + 4), e)
                    .Plus(ComplexLanes<T>.Spread(blocks, k + 5), f);
            }
        }
    }
}
