export { api } from "./PathfindingLink";
