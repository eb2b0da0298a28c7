using MathNet.Numerics.Integration;

namespace ContractionCompiler.Analysis;

/// <summary>
/// Gauss-Legendre panels that shrink towards one point, so that a peak of any width there is resolved.
/// </summary>
internal static class Quadrature
{
    private const int Halvings = 10;

    private static readonly GaussLegendreRule Rule = new(0, 1, 10);

    public static IEnumerable<(double Point, double Weight)> Around(double peak, double from, double to)
    {
        peak = Math.Clamp(peak, from, to);
        return new[] { from, to }.Where(end => end != peak).SelectMany(end => Towards(peak, end));
    }

    private static IEnumerable<(double Point, double Weight)> Towards(double peak, double end)
    {
        for (var panel = 0; panel <= Halvings; panel++)
        {
            var far = Math.ScaleB(end - peak, -panel);
            var width = panel == Halvings ? far : far / 2;
            for (var i = 0; i < Rule.Order; i++)
            {
                yield return (peak + far - width * Rule.GetAbscissa(i), Math.Abs(width) * Rule.GetWeight(i));
            }
        }
    }
}
