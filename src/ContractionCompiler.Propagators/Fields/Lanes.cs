namespace ContractionCompiler.Propagators.Fields;

/// <summary>The arithmetic of a solver's scalars, which is too little to need vector instructions.</summary>
internal static class Lanes
{
    public static T From<T>(Func<int, double> valueOfLane)
        where T : unmanaged, ILanes<T>
    {
        T result = default;
        for (var lane = 0; lane < T.Count; lane++)
        {
            T.Set(ref result, lane, valueOfLane(lane));
        }

        return result;
    }

    public static double At<T>(this T numbers, int lane)
        where T : unmanaged, ILanes<T> => T.Get(numbers, lane);

    public static T Map<T>(this T numbers, Func<double, double> function)
        where T : unmanaged, ILanes<T> => From<T>(lane => function(numbers.At(lane)));

    /// <summary>The quotient, or 0 where the divisor is 0, so that an unused or solved lane stays put.</summary>
    public static T Over<T>(this T dividend, T divisor)
        where T : unmanaged, ILanes<T>
    {
        for (var lane = 0; lane < T.Count; lane++)
        {
            var by = T.Get(divisor, lane);
            T.Set(ref dividend, lane, by == 0 ? 0 : T.Get(dividend, lane) / by);
        }

        return dividend;
    }

    /// <summary>The largest lane, or NaN if any is.</summary>
    public static double Max<T>(this T numbers)
        where T : unmanaged, ILanes<T>
    {
        var largest = double.NegativeInfinity;
        for (var lane = 0; lane < T.Count; lane++)
        {
            largest = Math.Max(largest, T.Get(numbers, lane));
        }

        return largest;
    }
}
