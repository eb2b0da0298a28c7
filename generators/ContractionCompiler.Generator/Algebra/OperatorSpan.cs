using System.Numerics;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Algebra;

/// <summary>The space that some operators span, built up by Gram-Schmidt.</summary>
internal sealed class OperatorSpan
{
    private const double Tolerance = 1e-11;

    private readonly Dictionary<Product, int> axes = [];
    private readonly List<Complex[]> basis = [];

    /// <summary>Adds an operator, unless it is a combination of those already added.</summary>
    public bool TryAdd(Operator op)
    {
        var vector = Coordinates(op);
        if (!TryNormalise(vector, least: 0))
        {
            return false;
        }

        // The second pass removes what rounding left after the first.
        foreach (var unit in basis.Concat(basis))
        {
            Budget.Spend(1 + unit.Length / 16);
            var overlap = Complex.Zero;
            for (var k = 0; k < unit.Length; k++)
            {
                overlap += Complex.Conjugate(unit[k]) * vector[k];
            }

            for (var k = 0; k < unit.Length; k++)
            {
                vector[k] -= overlap * unit[k];
            }
        }

        if (!TryNormalise(vector, Tolerance))
        {
            return false;
        }

        basis.Add(vector);
        return true;
    }

    private static bool TryNormalise(Complex[] vector, double least)
    {
        var largest = vector.Select(value => value.Magnitude).DefaultIfEmpty().Max();
        var norm = largest * Math.Sqrt(vector.Sum(value => Math.Pow(value.Magnitude / largest, 2)));
        for (var k = 0; k < vector.Length; k++)
        {
            vector[k] /= norm;
        }

        return norm > least;
    }

    private Complex[] Coordinates(Operator op)
    {
        foreach (var (product, _) in op.Terms.Where(term => !axes.ContainsKey(term.Element)))
        {
            axes.Add(product, axes.Count);
        }

        Budget.Spend(axes.Count);
        var vector = new Complex[axes.Count];
        foreach (var (product, coefficient) in op.Terms)
        {
            vector[axes[product]] = coefficient.ToComplex();
        }

        return vector;
    }
}
