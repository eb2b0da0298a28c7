namespace ContractionCompiler.Generator.Diagnostics;

/// <summary>One numbered kind of diagnostic. docs/diagnostics.md describes each.</summary>
internal sealed record Rule(int Number, string Title)
{
    public static readonly Rule Unreadable = new(1, "Unreadable text");
    public static readonly Rule Syntax = new(2, "Syntax error");
    public static readonly Rule Unclosed = new(3, "Never closed");
    public static readonly Rule Unsupported = new(4, "F# that specs do not have");

    public static readonly Rule UnknownName = new(101, "Unknown name");
    public static readonly Rule UnknownModule = new(102, "Nothing to open");
    public static readonly Rule CircularOpen = new(103, "Specs open each other");
    public static readonly Rule ModuleName = new(104, "Module name used twice");

    public static readonly Rule WrongType = new(201, "Wrong type");
    public static readonly Rule WrongSize = new(202, "Wrong size");
    public static readonly Rule BadValue = new(203, "Value out of range");
    public static readonly Rule NotExact = new(204, "No exact value at build time");

    public static readonly Rule MomentaDiffer = new(301, "Total momenta differ");
    public static readonly Rule FlavoursDiffer = new(302, "Flavours differ");
    public static readonly Rule WrongIrrep = new(303, "Wrong irrep");
    public static readonly Rule UnknownIrrep = new(304, "No such irrep or row");
    public static readonly Rule OperatorNames = new(305, "Operators missing or named twice");
    public static readonly Rule Channel = new(310, "Impossible channel or wave");

    public static readonly Rule StageOrder = new(401, "Analysis stages out of order");
    public static readonly Rule StageInput = new(402, "Input that a stage cannot use");

    public static readonly Rule Vanishes = new(501, "Operator vanishes");
    public static readonly Rule Dependent = new(502, "Linearly dependent operators");
    public static readonly Rule MixedIsospin = new(503, "Mixed isospin");
    public static readonly Rule Decoupled = new(504, "Operators that cannot mix");
    public static readonly Rule SameFlavour = new(505, "One flavour under two names");
    public static readonly Rule Empty = new(506, "Empty spec");
    public static readonly Rule Vacuum = new(507, "Vacuum not subtracted");
    public static readonly Rule RenormalisedTwice = new(508, "Current renormalised twice");

    public static readonly Rule TooDeep = new(901, "Nested too deeply");
    public static readonly Rule TooMuchWork = new(902, "Runaway evaluation");
    public static readonly Rule TooLarge = new(903, "Too large");
    public static readonly Rule TooManyDiagrams = new(904, "Too many diagrams");
    public static readonly Rule CompilerFault = new(999, "Fault in the compiler");

    public string Id => Invariant($"WICK{Number:000}");

    public bool IsWarning => Number / 100 == 5;
}
