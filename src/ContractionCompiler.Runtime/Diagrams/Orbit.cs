namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>The images of an operator under O_h, up to sign. The first is the operator itself.</summary>
/// <param name="steps">
/// For each image and each of the two generators in turn, the image that it goes to, counted from 1 and with its sign.
/// The first step to reach an image defines it.
/// </param>
public sealed class Orbit(params int[] steps)
{
    internal const int Generators = 2;

    /// <summary>The step that defines an image after the first.</summary>
    internal (int Parent, int Generator) Origin(int image) => Math.DivRem(Array.IndexOf(steps, image + 1), Generators);

    /// <summary>
    /// The mean over O_h of a product of two operators, as a weighted sum of products of their images. It is empty if
    /// some rotation turns the product into its negative.
    /// </summary>
    internal static List<(int Sink, int Source, double Weight)> Mean(Orbit sink, Orbit source)
    {
        List<(int Sink, int Source)> pairs = [(0, 0)];
        Dictionary<(int, int), int> signs = new() { [(0, 0)] = 1 };
        for (var n = 0; n < pairs.Count; n++)
        {
            for (var generator = 0; generator < Generators; generator++)
            {
                var (left, right) = (sink.Step(pairs[n].Sink, generator), source.Step(pairs[n].Source, generator));
                var (image, sign) =
                    ((Math.Abs(left) - 1, Math.Abs(right) - 1), signs[pairs[n]] * Math.Sign(left * right));
                if (signs.TryAdd(image, sign))
                {
                    pairs.Add(image);
                }
                else if (signs[image] != sign)
                {
                    return [];
                }
            }
        }

        return pairs.ConvertAll(pair => (pair.Sink, pair.Source, (double)signs[pair] / pairs.Count));
    }

    private int Step(int image, int generator) => steps[Generators * image + generator];
}
