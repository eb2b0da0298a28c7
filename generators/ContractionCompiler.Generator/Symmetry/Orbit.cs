using ContractionCompiler.Generator.Algebra;

namespace ContractionCompiler.Generator.Symmetry;

/// <summary>The images of an operator under O_h, up to sign. The first is the operator itself.</summary>
/// <param name="Steps">
/// For each image and each of the <see cref="Generators"/> in turn, the image that it goes to, counted from 1 and with
/// its sign. The first step to reach an image defines it.
/// </param>
internal sealed record Orbit(ImmutableArray<Operator> Images, Sequence<int> Steps)
{
    /// <summary>Two elements that generate O_h: (x, y, z) → (-y, x, z), and (x, y, z) → -(z, x, y).</summary>
    public static ImmutableArray<Rotation> Generators { get; } =
    [
        Rotation.All.Single(rotation => rotation.Apply(new Momentum(1, 2, 3)) == new Momentum(-2, 1, 3)),
        Rotation.All.Single(rotation => rotation.Apply(new Momentum(1, 2, 3)) == new Momentum(-3, -1, -2)),
    ];

    public static Orbit Of(Operator op)
    {
        List<Operator> images = [op];
        Dictionary<Operator, int> numbers = new() { [-1 * op] = -1, [op] = 1 };
        List<int> steps = [];
        for (var n = 0; n < images.Count; n++)
        {
            foreach (var image in Generators.Select(images[n].Rotate))
            {
                if (!numbers.ContainsKey(image))
                {
                    images.Add(image);
                    (numbers[image], numbers[-1 * image]) = (images.Count, -images.Count);
                }

                steps.Add(numbers[image]);
            }
        }

        return new([.. images], new([.. steps]));
    }
}
