import Nashcert.Statement

/-!
# What the coloring needs from the route (Section 4.1)

The route moves between the corners of a cube, which are called states, by flipping one bit at a
time. The coloring needs to know only along which axes the route enters and leaves each state.
-/

namespace Nashcert

/-- A route through the states of `axes` bits. A state is the list of its stored bits: the registers
A and B, and then the complement of the phase β. -/
structure Route where
  /-- The number D of route axes. The last of them is the phase. -/
  axes : Nat
  /-- The axis that Prev flips, where hasPrev holds. -/
  incoming : List Bool → Option Nat
  /-- The axis that Next flips, where hasNext holds. -/
  outgoing : List Bool → Option Nat

/-- The neighbor of a state along an axis. -/
def Route.flip (state : List Bool) (axis : Nat) : List Bool :=
  state.set axis (!state.getD axis false)

/-- The state at which the route ends for the sink `x`, or starts for the source `x`. -/
def Endpoint.state (kind : Endpoint) (x : List Bool) : List Bool :=
  (x ++ [kind == .sink]) ++ (x ++ [kind == .sink]) ++ [kind == .sink]

/-- Next and Prev undo each other, and the route turns at every state that it passes through. -/
structure Route.Consistent (route : Route) : Prop where
  next : ∀ state axis, state.length = route.axes → route.outgoing state = some axis →
    axis < route.axes ∧ route.incoming (Route.flip state axis) = some axis
  previous : ∀ state axis, state.length = route.axes → route.incoming state = some axis →
    axis < route.axes ∧ route.outgoing (Route.flip state axis) = some axis
  turns : ∀ state axis, state.length = route.axes → route.incoming state = some axis →
    route.outgoing state ≠ some axis

/-- The route starts and ends just where the instance's lines do, and there it runs along the
phase axis. -/
structure Route.Follows (route : Route) (line : Instance) : Prop where
  consistent : route.Consistent
  axes_eq : route.axes = 2 * line.bits + 3
  at_sink : ∀ x, line.IsEndpoint .sink x →
    route.incoming (Endpoint.state .sink x) = some (2 * line.bits + 2) ∧
      route.outgoing (Endpoint.state .sink x) = none
  at_source : ∀ x, line.IsEndpoint .source x ∨ x = line.origin →
    route.incoming (Endpoint.state .source x) = none ∧
      route.outgoing (Endpoint.state .source x) = some (2 * line.bits + 2)
  only_sinks : ∀ state axis, state.length = route.axes → route.incoming state = some axis →
    route.outgoing state = none → ∃ x, line.IsEndpoint .sink x ∧ state = Endpoint.state .sink x
  only_sources : ∀ state axis, state.length = route.axes → route.incoming state = none →
    route.outgoing state = some axis →
      ∃ x, (line.IsEndpoint .source x ∨ x = line.origin) ∧ state = Endpoint.state .source x

end Nashcert
