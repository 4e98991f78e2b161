namespace Stap.Domains;

/// <summary>W = B C Bᴴ. The beams B have independent columns; without them W is the core C.</summary>
internal sealed record HermitianForm(SplitMatrix? Beams, SplitMatrix Core);
