using System.Globalization;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Analysis;

/// <summary>A table of |F_π|² from an experiment, with its covariance if that is known.</summary>
public sealed class MeasuredFormFactor
{
    private const int MostPoints = 500;

    /// <summary>How far a covariance may be from symmetric, or its diagonal from err², for rounding.</summary>
    private const double Rounding = 0.05;

    private MeasuredFormFactor(string name, double[] s, double[] squared, Matrix<double> response)
    {
        (Name, Resampling) = (name, Resampling.Linear(s.Length));
        Points = [.. s.Select((value, i) => (value, Resampling.Responding(squared[i], input => response[i, input])))];
    }

    /// <summary>The file's name.</summary>
    public string Name { get; }

    /// <summary>Each s in GeV², and |F_π|² there.</summary>
    public IReadOnlyList<(double S, Estimate Squared)> Points { get; }

    internal Resampling Resampling { get; }

    /// <summary>Names the columns that were not read.</summary>
    internal IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>Reads the columns s_GeV2, absFpi2 and err, and optionally a square matrix of covariances.</summary>
    public static MeasuredFormFactor Read(string path, string? covariancePath = null)
    {
        var table = CsvTable.Read(path, "s_GeV2", "absFpi2", "err");
        var rows = table.Rows;
        if (rows.Count > MostPoints)
        {
            throw InputException.In(path, $"There are {rows.Count} points, and the limit is {MostPoints}.");
        }

        double[] Positive(string column) => [.. rows.Select(
            row => row.Number(column) is var value and > 0 ? value : throw row.Error(column, "is not positive."))];
        var errors = Positive("err");
        return new MeasuredFormFactor(
            Path.GetFileNameWithoutExtension(path),
            Positive("s_GeV2"),
            [.. rows.Select(row => row.Number("absFpi2"))],
            covariancePath is null ? CreateMatrix.DenseOfDiagonalArray(errors) : Factorise(covariancePath, errors))
        {
            Warnings = [.. CsvTable.WarnOfUnread(path, table.Unread)],
        };
    }

    private static Matrix<double> Factorise(string path, double[] errors)
    {
        var covariance = ReadSquare(path, errors.Length);
        foreach (var (i, j, value) in covariance.EnumerateIndexed())
        {
            var expected = i == j ? errors[i] * errors[i] : covariance[j, i];
            if (Math.Abs(value - expected) > Rounding * errors[i] * errors[j])
            {
                throw InputException.In(path, $"Row {i + 1}, column {j + 1} "
                    + (i == j ? "is not the square of that point's err." : "differs from its mirror image."));
            }
        }

        try
        {
            return ((covariance + covariance.Transpose()) / 2).Cholesky().Factor;
        }
        catch (ArgumentException error)
        {
            throw InputException.In(path, "The covariance matrix is not positive definite.", error);
        }
    }

    // It has no header, so it is not a CsvTable.
    private static Matrix<double> ReadSquare(string path, int size)
    {
        var rows = TextFile.Read(path).Split('\n')
            .Select((text, index) => (Line: index + 1, Numbers: Numbers(text)))
            .Where(row => row.Numbers.Length > 0)
            .SkipWhile(title => double.IsNaN(title.Numbers[0]))
            .Select(row => row.Numbers.Length == size && row.Numbers.All(double.IsFinite)
                ? row.Numbers
                : throw InputException.At(path, row.Line, $"A row must be {size} numbers, one for each point."))
            .ToList();
        return rows.Count == size
            ? CreateMatrix.DenseOfRowArrays(rows)
            : throw InputException.In(path, $"There are {rows.Count} rows, but {size} points.");
    }

    // Beside semicolons or tabs, a comma is a decimal mark.
    private static double[] Numbers(string line) =>
    [
        .. (line.Contains(';') || line.Contains('\t') ? line.Replace(',', '.') : line)
            .Split([',', ';', '\t', ' ', '"'], StringSplitOptions.RemoveEmptyEntries)
            .TakeWhile(cell => !cell.StartsWith('#'))
            .Select(cell => double.TryParse(cell, CultureInfo.InvariantCulture, out var value) ? value : double.NaN),
    ];
}
