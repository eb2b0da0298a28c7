using System.Globalization;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>Reads the notation in which generated code lists quark lines. Both A and 1 stand for the first.</summary>
internal static class Brackets
{
    /// <summary>The items of each […], and of each tr[…].</summary>
    public static (int[][] Chains, int[][] Loops) Read(ReadOnlySpan<byte> text)
    {
        List<int[]> chains = [], loops = [];
        while (text.IndexOf((byte)'[') is var open and >= 0)
        {
            var close = text.IndexOf((byte)']');
            (text[..open].EndsWith("tr"u8) ? loops : chains).Add(Items(text[(open + 1)..close]));
            text = text[(close + 1)..];
        }

        return ([.. chains], [.. loops]);
    }

    private static int[] Items(ReadOnlySpan<byte> text)
    {
        List<int> items = [];
        foreach (var range in text.Split((byte)' '))
        {
            var item = text[range].TrimEnd((byte)'\'');
            items.Add(item[0] >= 'A' ? item[0] - 'A' : int.Parse(item, CultureInfo.InvariantCulture) - 1);
        }

        return [.. items];
    }
}
