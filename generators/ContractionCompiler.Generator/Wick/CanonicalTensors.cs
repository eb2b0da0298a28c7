using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Wick;

/// <summary>A tensor is <paramref name="Factor"/> times this one, whose label n is its label Labels[n].</summary>
internal sealed record CanonicalTensor(Scalar Factor, FlavourTensor Tensor, int[] Labels);

/// <summary>Gives flavour tensors that differ only by a factor, or by the names of their labels, one form.</summary>
internal sealed class CanonicalTensors
{
    // Past these, looking for the one form costs more than a few duplicates do.
    private const int MostLabelsPermuted = 4;
    private const int MostTermsInverted = 4;

    private readonly Dictionary<FlavourTensor, CanonicalTensor> known = [];

    /// <param name="tensor">It is not zero, and its labels count from 0.</param>
    public CanonicalTensor Of(FlavourTensor tensor)
    {
        var (factor, normal) = Normalise(tensor);
        var least = known.GetOrAdd(normal, Least);
        return least with { Factor = factor * least.Factor };
    }

    private static CanonicalTensor Least(FlavourTensor tensor)
    {
        int[] labels = [.. tensor.Terms[0].Element.Select(slot => slot.Label).Distinct()];
        var least = new CanonicalTensor(Scalar.One, tensor, labels);
        foreach (var order in labels.Length <= MostLabelsPermuted ? Orders(labels) : [])
        {
            var (factor, image) = Normalise(tensor.Map(slots => (1, Relabel(slots, order))));
            least = Compare(image, least.Tensor) < 0 ? new(factor, image, order) : least;
        }

        return least;
    }

    private static Sequence<Slot> Relabel(Sequence<Slot> slots, int[] order) =>
        Sequence<Slot>.Sorted([.. slots.Select(slot => slot with { Label = Array.IndexOf(order, slot.Label) })]);

    private static IEnumerable<int[]> Orders(int[] labels) => labels.Length <= 1
        ? [labels]
        : labels.SelectMany(first => Orders([.. labels.Except([first])]), (first, rest) => (int[])[first, .. rest]);

    private static (Scalar Factor, FlavourTensor Tensor) Normalise(FlavourTensor tensor) =>
        tensor.Terms[0].Coefficient.Terms.Count <= MostTermsInverted ? tensor.Normalise() : (Scalar.One, tensor);

    private static int Compare(FlavourTensor a, FlavourTensor b) => a.Terms
        .Zip(b.Terms, (x, y) => x.Element.CompareTo(y.Element) is not 0 and var order
            ? order
            : string.CompareOrdinal(x.Coefficient.ToString(), y.Coefficient.ToString()))
        .FirstOrDefault(order => order != 0);
}
