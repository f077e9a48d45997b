export { api } from "./DataStoreSetOptions";
