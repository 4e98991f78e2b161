using System.Runtime.CompilerServices;

// Plugins and programs that were built against 1.0 look for it here.
[assembly: TypeForwardedTo(typeof(Stap.InputException))]
