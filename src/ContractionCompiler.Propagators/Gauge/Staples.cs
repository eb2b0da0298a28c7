using System.Runtime.CompilerServices;
using static ContractionCompiler.Propagators.Gauge.Geometry;

namespace ContractionCompiler.Propagators.Gauge;

/// <summary>The part of the action that holds one link U is -(β/3) Re tr(U A). This finds A.</summary>
internal sealed class Staples(GaugeAction action)
{
    private readonly double c1 = action == GaugeAction.Iwasaki ? -0.331 : 0;

    /// <summary>The weighted sum of the paths from x+μ back to x.</summary>
    [MethodImpl(Compile.AsKernel)]
    public ColourMatrix Around(GaugeField field, int site, int mu)
    {
        ColourMatrix plaquettes = default, rectangles = default;
        for (var up = 0; up < Directions; up++)
        {
            var (back, down) = (Opposite(mu), Opposite(up));
            if (up == mu || up == back)
            {
                continue;
            }

            plaquettes += field.Along(site, [up, back, down]);
            if (c1 != 0)
            {
                rectangles += field.Along(site, [up, up, back, down, down]);
                rectangles += field.Along(site, [mu, up, back, back, down]);
                rectangles += field.Along(site, [up, back, back, down, mu]);
            }
        }

        return (1 - 8 * c1) * plaquettes + c1 * rectangles;
    }
}
