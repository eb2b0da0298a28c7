using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Analysis;

/// <summary>
/// Levels are told apart by counting negative eigenvalues. If a parameter takes A through infinity, as a weak
/// scattering length does by changing its sign, no level jumps but all the counts do. This finds by how much.
/// </summary>
internal static class CountShift
{
    private const int Halvings = 40;
    private const double Infinite = 1e6;

    /// <summary>The shift for each occurrence of a wave, along a path of parameters from 0 to 1.</summary>
    public static int Along(PartialWave wave, Func<double, TMatrix> path)
    {
        var (start, end) = (AtThreshold(wave, path(0)), AtThreshold(wave, path(1)));
        var (before, after) = (CountNegative(start), CountNegative(end));
        if (before == after)
        {
            return 0;
        }

        var (low, high, last) = (0.0, 1.0, start);
        for (var step = 0; step < Halvings && !double.IsNaN(Size(last)); step++)
        {
            var middle = low + 0.499 * (high - low);
            last = AtThreshold(wave, path(middle));
            (low, high) = CountNegative(last) == before ? (middle, high) : (low, middle);
        }

        return Size(last) > Infinite * Math.Min(Size(start), Size(end)) ? after - before : 0;
    }

    private static double Size(double[,] matrix) => matrix.Cast<double>().Sum(Math.Abs);

    private static double[,] AtThreshold(PartialWave wave, TMatrix amplitude)
    {
        var point = new FormulaPoint(amplitude.Values, 1.000001 * amplitude.Mesons(wave.Channels[0]).Threshold);
        var matrix = new double[wave.Size, wave.Size];
        foreach (var (row, column, formula) in wave.Elements)
        {
            matrix[row, column] = matrix[column, row] = formula(point).Value.Real;
        }

        return matrix;
    }

    private static int CountNegative(double[,] matrix) =>
        matrix.Length == 1 || !double.IsFinite(Size(matrix))
            ? (matrix[0, 0] < 0 ? 1 : 0)
            : CreateMatrix.DenseOfArray(matrix).Evd(Symmetricity.Symmetric).EigenValues.Count(value => value.Real < 0);
}
