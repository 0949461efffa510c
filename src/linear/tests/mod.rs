mod lemke;
mod programs;
mod systems;
