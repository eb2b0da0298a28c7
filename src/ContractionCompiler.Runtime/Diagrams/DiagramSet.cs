using System.Numerics;

namespace ContractionCompiler.Runtime.Diagrams;

/// <summary>The base of a spec's generated diagrams.</summary>
public abstract class DiagramSet
{
    private readonly Dictionary<StoredField, (Complex Factor, StoredField Image)[]> rotations = [];

    /// <summary>The imaginary unit.</summary>
    protected static Complex I => Complex.ImaginaryOne;

    internal List<OperatorMatrix> Matrices { get; } = [];

    internal IEnumerable<Element> Elements => Matrices.SelectMany(matrix => matrix.Elements);

    internal IEnumerable<Power> Powers => Matrices
        .SelectMany(matrix => matrix.Sinks.Concat(matrix.Sources))
        .SelectMany(entry => entry.Operator.Terms)
        .SelectMany(term => term.Parameters);

    /// <summary>The terms of one of the images in an operator's orbit.</summary>
    internal List<OperatorTerm> TermsOf(OperatorSum op, int image)
    {
        if (image == 0)
        {
            return op.Terms;
        }

        var (parent, generator) = op.Orbit!.Origin(image);
        return TermsOf(op, parent).ConvertAll(term => Rotated(term, generator));
    }

    /// <summary>Says what the two generators of O_h make of a field: a number times another field.</summary>
    protected void Rotate(StoredField field, Complex first, StoredField turned, Complex second, StoredField cycled) =>
        rotations[field] = [(first, turned), (second, cycled)];

    /// <summary>Starts a correlation matrix.</summary>
    protected OperatorMatrix Matrix(string name, bool isAveraged) => Add(new(name, isAveraged, isVacuum: false));

    /// <summary>Starts a diagonal matrix of vacuum expectation values.</summary>
    protected OperatorMatrix Vacuum(string name, bool isAveraged) => Add(new(name, isAveraged, isVacuum: true));

    private OperatorMatrix Add(OperatorMatrix matrix)
    {
        Matrices.Add(matrix);
        return matrix;
    }

    // A slot may stand several times in a product, and brings its factor each time.
    private OperatorTerm Rotated(OperatorTerm term, int generator)
    {
        var coefficient = term.Coefficient;
        foreach (var slot in term.Shape.Slots)
        {
            coefficient *= rotations[term.Vertices[slot].Field][generator].Factor;
        }

        var vertices = Array.ConvertAll(term.Vertices, each => rotations[each.Field][generator].Image.At(each.Shift));
        return term with { Coefficient = coefficient, Vertices = vertices };
    }
}
